package dev.formwork.endpoints.internal.writing;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.internal.store.StoreShortcuts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes what a form's relationships hold before it is synced, to store their changes after it. */
final class ChangedLinks {
  private record Link(PlacedForm owner, ContractField field, List<Object> before) {}

  private final PartStores stores;
  private final List<Link> links = new ArrayList<>();

  ChangedLinks(List<PlacedForm> forms, PartStores stores) {
    this.stores = stores;
    for (PlacedForm owner : forms) {
      for (ContractField field : owner.changed) {
        if (field.is(Trait.RELATIONSHIP)) {
          links.add(new Link(owner, field, owner.members(field)));
        }
      }
    }
  }

  /**
   * Writes each change through the side that owns it. A refusal names the root's properties.
   *
   * @param waiting told of the changes, if their rows may be written later
   */
  void store(@Nullable WaitingLinks waiting) {
    links.forEach(link -> store(link, waiting));
  }

  /** Stages the rows that nested forms have added, which only a cascade would store otherwise. */
  void stageNewRows() {
    for (Link link : links) {
      List<PlacedForm> rows = link.owner.rows(link.field);
      if (!rows.isEmpty()) {
        // A setter may have kept a copy of a row, or none.
        Set<Object> added = Collections.newSetFromMap(new IdentityHashMap<>());
        added.addAll(MemberLists.without(link.owner.members(link.field), link.before));
        rows.stream().filter(row -> added.contains(row.form.model())).forEach(this::stage);
      }
    }
  }

  private void stage(PlacedForm row) {
    Object part = requireNonNull(row.form.model());
    try {
      stores.beside(PartStores.classOf(part)).ifPresent(store -> store.stage(part));
    } catch (Halt refusal) {
      throw StoreErrors.under(row.path(), refusal);
    }
  }

  private void store(Link link, @Nullable WaitingLinks waiting) {
    List<Object> after = link.owner.members(link.field);
    List<Object> added = MemberLists.without(after, link.before);
    List<Object> removed = MemberLists.without(link.before, after);
    PlacedForm.Holder holder = link.owner.holderOf(link.field).orElse(null);
    if (holder == null || (added.isEmpty() && removed.isEmpty())) {
      return;
    }
    Repository<Object> store = stores.of(holder.model()).orElse(null);
    if (store == null) {
      return;
    }
    try {
      store.relink(holder.model(), holder.property(), added, removed);
    } catch (Halt refusal) {
      List<Object> path = link.owner.pathTo(link.field);
      int inHolder = holder.property().split("\\.", -1).length;
      throw StoreErrors.under(path.subList(0, path.size() - inHolder), refusal);
    }
    if (waiting != null && link.field.opposite().isPresent()) {
      var isLoaded =
          StoreShortcuts.of(store).oppositeIsLoaded(holder.model(), holder.property()).orElse(null);
      waiting.add(link.field, added, isLoaded);
      waiting.add(link.field, removed, isLoaded);
    }
  }
}
