package dev.formwork.endpoints.internal.writing;

import dev.formwork.forms.Form;
import dev.formwork.operations.finder.StoredProperty.Trait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A write's form, or one that is nested in it at any depth. */
final class PlacedForm {
  /** A stored model, and the dotted name of one of its properties. */
  record Holder(Object model, String property) {}

  private record Place(PlacedForm parent, ContractField field, int index) {}

  final Form<?, ?> form;
  final List<ContractField> fields;

  /** The fields that syncing writes. */
  final List<ContractField> changed;

  private final @Nullable Place place;
  private final @Nullable UnreadLists<?> unread;
  private final Map<ContractField, List<PlacedForm>> rows = new HashMap<>();

  private PlacedForm(
      Form<?, ?> form,
      List<ContractField> fields,
      @Nullable Place place,
      @Nullable UnreadLists<?> unread) {
    this.unread = unread;
    this.form = form;
    this.fields = fields;
    this.place = place;
    this.changed = new ArrayList<>(fields.size());
    for (ContractField field : fields) {
      if (field.info.writable() && form.changed(field.name())) {
        changed.add(field);
      }
    }
  }

  /** Returns a form and then the children of the fields that changed, parents first. */
  static List<PlacedForm> all(
      Form<?, ?> root,
      List<ContractField> fields,
      PartStores stores,
      @Nullable UnreadLists<?> unread) {
    List<PlacedForm> all = new ArrayList<>(List.of(new PlacedForm(root, fields, null, unread)));
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(1));
    seen.add(root.model());
    for (int next = 0; next < all.size(); next++) {
      PlacedForm parent = all.get(next);
      for (ContractField field : parent.changed) {
        List<Form<?, ?>> rows =
            field.info.nested().isPresent() ? parent.form.children(field.name()) : List.of();
        for (int i = 0; i < rows.size(); i++) {
          Form<?, ?> row = rows.get(i);
          boolean first = row.model() == null || seen.add(row.model());
          // A model that is met again is still linked here, but its fields are seen to once.
          List<ContractField> own = first ? field.childrenIn(row, stores) : List.of();
          PlacedForm child = new PlacedForm(row, own, new Place(parent, field, i), null);
          parent.rows.computeIfAbsent(field, key -> new ArrayList<>()).add(child);
          all.add(child);
        }
      }
    }
    return all;
  }

  /** Returns the models that a field's property holds now, or those of them that the form has. */
  List<Object> members(ContractField field) {
    List<Object> window = unread == null ? null : unread.window(form.model(), field);
    return window != null ? window : field.members(form.model());
  }

  /** Returns the children of a field that changed. */
  List<PlacedForm> rows(ContractField field) {
    return rows.getOrDefault(field, List.of());
  }

  /** Returns the names under which a policy may restrict the fields that changed. */
  List<String> changedNames() {
    return fields.stream()
        .filter(field -> form.changed(field.name()))
        .flatMap(WritePlan::names)
        .toList();
  }

  /** Finds the model in whose row a field is kept. An item of a list of values has none. */
  Optional<Holder> holderOf(ContractField field) {
    Object model = form.model();
    String property = String.join(".", field.propertiesInHolder());
    if (model == null) {
      return Optional.empty();
    } else if (field.hasOtherHolder()) {
      return field.otherHolder(model).map(other -> new Holder(other, property));
    } else if (place == null || !place.field.isEmbedded()) {
      return Optional.of(new Holder(model, property));
    }
    return place
        .parent
        .holderOf(place.field)
        .filter(outer -> !place.field.is(Trait.COLLECTION))
        .map(outer -> new Holder(outer.model, outer.property + "." + property));
  }

  /** Returns the properties and indexes that lead from the root's model to this form's. */
  List<Object> path() {
    if (place == null) {
      return new ArrayList<>();
    }
    List<Object> path = place.parent.pathTo(place.field);
    if (place.field.info.list()) {
      path.add(place.index);
    }
    return path;
  }

  /** Returns the same for one of its fields. */
  List<Object> pathTo(ContractField field) {
    List<Object> path = path();
    path.addAll(field.properties());
    return path;
  }
}
