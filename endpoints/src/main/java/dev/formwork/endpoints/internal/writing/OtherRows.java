package dev.formwork.endpoints.internal.writing;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.HibernateProxies;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Works out which rows besides its own a write would create, change or delete, and has their
 * policies asked before it does.
 */
final class OtherRows {
  private record Unmade(PlacedForm row, List<String> fields) {}

  private final VisibleModels visible;
  private final PartStores stores;
  private final RowRules rules;
  private final List<Unmade> unmade = new ArrayList<>();

  OtherRows(VisibleModels visible, PartStores stores, RowRules rules) {
    this.visible = visible;
    this.stores = stores;
    this.rules = rules;
  }

  /** Authorizes what syncing a valid form would do beyond its own model. */
  void ofForms(List<PlacedForm> forms) {
    for (PlacedForm owner : forms) {
      Object model = owner.form.model();
      for (ContractField field : owner.changed) {
        if (model != null && field.hasOtherHolder()) {
          rules.update(
              field.otherHolder(model).stream().toList(),
              row -> field.propertiesInHolder().subList(0, 1),
              false);
        }
        if (field.keyName() != null) {
          ofReference(owner, field);
        } else if (field.info.nested().isPresent() && !field.isEmbedded()) {
          ofNested(owner, field);
        }
      }
    }
  }

  /**
   * Authorizes the new rows that are immutable, and so did not exist before the form was synced.
   */
  void ofSynced() {
    unmade.forEach(one -> rules.create(requireNonNull(one.row.form.model()), one.fields));
  }

  /** Authorizes what deleting a model takes with it. */
  <T> void ofDelete(Repository<T> repository, T model) {
    List<Object> deleted = new ArrayList<>();
    List<Object> updated = new ArrayList<>();
    repository.previewDelete(model, deleted::add, updated::add);
    rules.delete(deleted, false);
    rules.update(updated, row -> List.of(), false);
  }

  private void ofReference(PlacedForm owner, ContractField field) {
    if (!field.is(Trait.OWNED_BY_TARGET)
        && !field.is(Trait.REMOVES_ORPHANS)
        && field.opposite().filter(visible.registry::mayRestrict).isEmpty()) {
      return;
    }
    List<Object> before = owner.members(field);
    Set<Object> ids = new HashSet<>(ContractField.items(owner.form.get(field.name())));
    List<Object> removed =
        before.stream().filter(member -> !ids.contains(field.keyOf(member))).toList();
    before.forEach(member -> ids.remove(field.keyOf(member)));
    ofLinks(owner, field, ids.isEmpty() ? List.of() : targets(field, ids), removed);
  }

  private List<Object> targets(ContractField field, Set<Object> ids) {
    Class<?> type = field.info.reference().orElseThrow();
    String key = requireNonNull(field.keyName());
    List<Object> found = new ArrayList<>();
    for (GuardedResource<?> resource : visible.registry.sharing(type)) {
      found.addAll(visible.byKey(resource, key, ids).values());
    }
    if (found.size() >= ids.size()) {
      return found;
    }
    // The contract's own look-up has found what the caller cannot see, or what has no endpoint.
    GuardedResource<?> holder = visible.registry.holding(type).orElse(null);
    if (holder != null && field.is(Trait.OWNED_BY_TARGET)) {
      throw RowRules.refusal(Action.UPDATE, holder);
    }
    return stores.beside(type).map(store -> find(store, type, key, ids)).orElse(found);
  }

  private void ofNested(PlacedForm owner, ContractField field) {
    List<Object> before = owner.members(field);
    Set<Object> stored = Collections.newSetFromMap(new IdentityHashMap<>());
    stored.addAll(before);
    List<Object> models = new ArrayList<>();
    owner.rows(field).forEach(row -> Stream.ofNullable(row.form.model()).forEach(models::add));
    // A matcher or a factory may bring a row that is stored elsewhere.
    List<Object> taken = storedAmong(MemberLists.without(models, before));
    stored.addAll(taken);
    IdentityHashMap<Object, List<String>> edited = new IdentityHashMap<>();
    for (PlacedForm row : owner.rows(field)) {
      if (!stored.contains(row.form.model())) {
        ofNewRow(row, field);
      } else if (row.form.changed()) {
        edited.put(row.form.model(), row.changedNames());
      }
    }
    rules.update(List.copyOf(edited.keySet()), row -> edited.getOrDefault(row, List.of()), false);
    ofLinks(owner, field, taken, MemberLists.without(before, models));
  }

  private void ofNewRow(PlacedForm row, ContractField under) {
    List<String> fields =
        Stream.concat(row.changedNames().stream(), under.opposite().stream()).toList();
    Object model = row.form.model();
    if (model == null) {
      unmade.add(new Unmade(row, fields));
    } else {
      rules.create(model, fields);
    }
  }

  private List<Object> storedAmong(List<Object> models) {
    Set<GuardedResource<?>> resources = new HashSet<>();
    models.forEach(
        model -> visible.registry.holding(PartStores.classOf(model)).ifPresent(resources::add));
    List<Object> stored = new ArrayList<>();
    resources.forEach(resource -> stored.addAll(storedAmong(resource, models)));
    return MemberLists.without(stored, List.of());
  }

  private static <T> List<Object> storedAmong(GuardedResource<T> resource, List<Object> models) {
    List<Object> keyed =
        models.stream()
            .filter(model -> resource.type.modelClass().isAssignableFrom(PartStores.classOf(model)))
            .filter(model -> resource.type.id(model) != null)
            .toList();
    if (keyed.isEmpty()) {
      return keyed;
    }
    List<Object> ids =
        keyed.stream().map(model -> requireNonNull(resource.type.id(model))).toList();
    Set<Object> found = new HashSet<>();
    resource
        .endpoint
        .repository()
        .find(Query.all(resource.id.in(ids)))
        .forEach(model -> found.add(resource.type.id(model)));
    return keyed.stream().filter(model -> found.contains(resource.type.id(model))).toList();
  }

  private void ofLinks(
      PlacedForm owner, ContractField field, List<Object> added, List<Object> removed) {
    StoredProperty stored = field.stored();
    if (stored == null) {
      return;
    }
    boolean named = field.keyName() != null;
    List<Object> relinked = new ArrayList<>(added);
    if (stored.is(Trait.REMOVES_ORPHANS)) {
      rules.delete(removed, named);
      removed.forEach(
          orphan ->
              stores
                  .of(orphan)
                  .ifPresent(store -> ofDelete(store, HibernateProxies.unwrap(orphan))));
    } else {
      relinked.addAll(removed);
    }
    if (stored.is(Trait.OWNED_BY_TARGET)) {
      rules.update(relinked, row -> stored.opposite().stream().toList(), named);
      ofFormerOwners(owner, field, added);
    } else {
      stored
          .opposite()
          .filter(visible.registry::mayRestrict)
          .ifPresent(
              side -> existing(field, relinked).forEach(row -> rules.changeField(row, side)));
    }
  }

  // A row that the store hides cannot be loaded, and has no field to guard.
  private List<Object> existing(ContractField field, List<Object> targets) {
    Class<?> type = field.info.reference().orElse(null);
    return type == null || stores.mappingOf(type).filter(mapping -> mapping.hidesRows()).isEmpty()
        ? targets
        : find(
            stores.beside(type).orElseThrow(),
            type,
            requireNonNull(field.keyName()),
            targets.stream().map(field::keyOf).toList());
  }

  // A member without a rule of its own is its owner's to give away, and nobody else's to take.
  private void ofFormerOwners(PlacedForm owner, ContractField field, List<Object> added) {
    PlacedForm.Holder holder = owner.holderOf(field).orElse(null);
    if (holder == null || added.isEmpty()) {
      return;
    }
    String name = holder.property().split("\\.", -1)[0];
    List<Object> unruled = added.stream().filter(member -> !rules.hasUpdateRule(member)).toList();
    rules.update(formerOwners(holder, field, unruled), row -> List.of(name), false);
    if (visible.registry.mayRestrict(name)) {
      formerOwners(holder, field, added).forEach(former -> rules.changeField(former, name));
    }
  }

  private List<Object> formerOwners(
      PlacedForm.Holder holder, ContractField field, List<Object> members) {
    String side = field.singleOwnerSide();
    if (members.isEmpty() || (side == null && field.opposite().isPresent())) {
      return List.of();
    } else if (side != null
        && Accessor.find(PartStores.classOf(members.get(0)), side)
            .filter(Accessor::readable)
            .isPresent()) {
      return members.stream()
          .map(HibernateProxies::unwrap)
          .flatMap(
              member -> Stream.ofNullable(Accessor.of(member.getClass(), side).getValue(member)))
          .toList();
    }
    // The member does not show whose it is, so the owners are searched for it.
    String key =
        Optional.ofNullable(field.keyName())
            .or(
                () ->
                    visible
                        .registry
                        .holding(PartStores.classOf(members.get(0)))
                        .map(one -> one.type.idName()))
            .orElseThrow();
    List<Object> keys =
        members.stream()
            .map(
                member ->
                    requireNonNull(Accessor.of(PartStores.classOf(member), key).getValue(member)))
            .toList();
    Class<?> type = declaring(holder);
    return stores
        .beside(type)
        .map(store -> find(store, type, holder.property() + "." + key, keys))
        .orElse(List.of());
  }

  /** Returns the most general stored class that has the property. */
  private Class<?> declaring(PlacedForm.Holder holder) {
    String name = holder.property().split("\\.", -1)[0];
    Class<?> declaring = PartStores.classOf(holder.model());
    for (Class<?> type = declaring; type != null; type = type.getSuperclass()) {
      if (stores.mappingOf(type).flatMap(mapping -> mapping.property(name)).isPresent()
          && Accessor.find(type, name).isPresent()) {
        declaring = type;
      }
    }
    return declaring;
  }

  @SuppressWarnings("unchecked") // The store was found by this class.
  private static List<Object> find(
      Repository<Object> store, Class<?> type, String path, Collection<Object> values) {
    return store.find(Query.all(Property.of((Class<Object>) type, path).in(values)));
  }
}
