package dev.formwork.jpa.internal.provider;

import static dev.formwork.jpa.internal.provider.AnnotatedAttribute.note;
import static java.util.Objects.requireNonNullElse;

import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.annotations.SQLJoinTableRestriction;
import org.hibernate.engine.FetchTiming;
import org.hibernate.engine.spi.CascadeStyle;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.generator.Generator;
import org.hibernate.generator.OnExecutionGenerator;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.ModelPartContainer;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CustomType;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** Reads an attribute's facts from Hibernate's own model, which also knows XML mappings. */
final class HibernateFacts {
  private final EntityPersister entity;
  private final AttributeMapping mapping;
  private final Set<Fact> facts = EnumSet.noneOf(Fact.class);
  private final List<MappedColumn> columns = new ArrayList<>();
  private Class<?> target;
  private String mappedBy = "";

  private HibernateFacts(
      EntityPersister entity, AttributeMapping mapping, AttributeFacts annotated) {
    this.entity = entity;
    this.mapping = mapping;
    this.target = annotated.target();
    facts.addAll(annotated.facts());
  }

  static AttributeFacts of(EntityPersister entity, List<String> path, AttributeFacts annotated) {
    ModelPart part = entity;
    for (String name : path) {
      ModelPart owner =
          part instanceof PluralAttributeMapping many ? many.getElementDescriptor() : part;
      part = owner instanceof ModelPartContainer parts ? parts.findSubPart(name, null) : null;
    }
    return part instanceof AttributeMapping mapping
        ? new HibernateFacts(entity, mapping, annotated).read(path)
        : annotated;
  }

  private AttributeFacts read(List<String> path) {
    if (mapping instanceof PluralAttributeMapping many) {
      readCollection(many);
    } else if (mapping instanceof ToOneAttributeMapping one) {
      target = one.getAssociatedEntityMappingType().getMappedJavaType().getJavaTypeClass();
      note(facts, Fact.EAGER, one.getMappedFetchOptions().getTiming() == FetchTiming.IMMEDIATE);
      if (one.getSideNature() == ForeignKeyDescriptor.Nature.KEY) {
        readColumns(one);
      } else if (one.getReferencedPropertyName() != null) {
        mappedBy = one.getReferencedPropertyName();
      }
    } else if (!mapping.isEmbeddedAttributeMapping()) {
      readColumns(mapping);
    }
    if (mapping.isEntityIdentifierMapping()) {
      if (mapping instanceof BasicValuedModelPart) {
        note(facts, Fact.GENERATED, !entity.getGenerator().allowAssignedIdentifiers());
      }
    } else {
      readCascades(mapping.getAttributeMetadata().getCascadeStyle());
      // Hibernate looks an embedded attribute's generator up among those of the entity.
      readGenerator(path.size() == 1 ? mapping.getGenerator() : null);
    }
    if (!entity.isMutable() && !mapping.isPluralAttributeMapping()) {
      facts.remove(Fact.UPDATABLE);
    }
    return new AttributeFacts(
        target,
        mappedBy,
        facts,
        mapping.getStateArrayPosition(),
        List.copyOf(columns),
        mapping.isEntityIdentifierMapping()
            ? entity.getIdentifierMapping()::getIdentifier
            : mapping::getValue,
        (owner, value) -> {
          mapping.setValue(owner, value);
          // An enhanced entity only knows of what goes through its own methods.
          if (owner instanceof SelfDirtinessTracker tracker) {
            tracker.$$_hibernate_trackChange(path.get(0));
          }
        });
  }

  private void readCollection(PluralAttributeMapping many) {
    CollectionPersister persister = many.getCollectionDescriptor();
    target = many.getElementDescriptor().getJavaType().getJavaTypeClass();
    if (many.getElementDescriptor() instanceof BasicValuedModelPart element) {
      readColumns(element);
    }
    mappedBy = requireNonNullElse(persister.getMappedByProperty(), "");
    SelectableMapping key = many.getKeyDescriptor().getKeyPart().getSelectable(0);
    boolean writesKeys = persister.isOneToMany() && !persister.isInverse();
    boolean inserts = !writesKeys || key.isInsertable() || key.isUpdateable();
    // Hibernate leaves a member where it is if its key cannot be null.
    boolean deletes = !writesKeys || key.isNullable() || persister.hasOrphanDelete();
    note(facts, Fact.INSERTABLE, inserts);
    note(facts, Fact.UPDATABLE, inserts && deletes && persister.isMutable());
    note(
        facts,
        Fact.INDEXED,
        persister.hasIndex() && !Map.class.isAssignableFrom(many.getJavaType().getJavaTypeClass()));
    note(facts, Fact.KEY_IN_TARGET, persister.isOneToMany());
    boolean restrictsLinks =
        many.getPropertyAccess().getGetter().getMember() instanceof AnnotatedElement member
            && member.isAnnotationPresent(SQLJoinTableRestriction.class);
    note(
        facts,
        Fact.HIDES_LINKS,
        persister.isManyToMany() && (restrictsLinks || many.getSoftDeleteMapping() != null));
  }

  private void readColumns(ModelPart part) {
    List<SelectableMapping> selected = new ArrayList<>();
    part.forEachSelectable((index, column) -> selected.add(column));
    // A part of a key may be shared with other attributes; any column of its own can be written.
    note(facts, Fact.INSERTABLE, selected.stream().anyMatch(SelectableMapping::isInsertable));
    note(facts, Fact.UPDATABLE, selected.stream().anyMatch(SelectableMapping::isUpdateable));
    note(facts, Fact.NULLABLE, selected.stream().allMatch(SelectableMapping::isNullable));
    for (SelectableMapping column : selected) {
      JdbcMapping jdbc = column.getJdbcMapping();
      if (column.isFormula() || isTransformed(column)) {
        facts.add(Fact.DERIVED);
      }
      if (jdbc.getValueConverter() != null || jdbc instanceof CustomType<?>) {
        facts.add(Fact.CONVERTED);
        note(facts, Fact.CONVERTS_NULL, convertsNull(jdbc));
      }
      columns.add(
          new MappedColumn(
              MappedColumn.plain(column.getContainingTableExpression()),
              MappedColumn.plain(column.getSelectionExpression()),
              column.getContainingTableExpression(),
              isInEveryRow(column),
              requireNonNullElse(column.getLength(), 0L),
              jdbc.getJdbcType().isLob(),
              jdbc.getJdbcType().getDefaultSqlTypeCode() == SqlTypes.ENUM,
              value -> jdbc.convertToDomainValue(jdbc.convertToRelationalValue(value))));
    }
  }

  // A secondary table or a join table has no row where all its values are null.
  private boolean isInEveryRow(SelectableMapping column) {
    for (EntityMappingType type = entity; type != null; type = type.getSuperMappingType()) {
      if (type.getMappedTableDetails()
          .getTableName()
          .equals(column.getContainingTableExpression())) {
        return true;
      }
    }
    return false;
  }

  private static boolean convertsNull(JdbcMapping jdbc) {
    try {
      return jdbc.convertToRelationalValue(null) != null;
    } catch (RuntimeException takesNoNull) {
      return false;
    }
  }

  // Without a transformer the two expressions are the column after its alias, and a parameter.
  private static boolean isTransformed(SelectableMapping column) {
    String read = column.getCustomReadExpression();
    return (read != null && !read.endsWith("." + column.getSelectionExpression()))
        || !requireNonNullElse(column.getCustomWriteExpression(), "?").equals("?");
  }

  private void readCascades(@Nullable CascadeStyle cascade) {
    if (cascade != null) {
      note(facts, Fact.CASCADES_PERSIST, cascade.doCascade(CascadingActions.PERSIST));
      note(facts, Fact.CASCADES_DELETE, cascade.doCascade(CascadingActions.REMOVE));
      note(facts, Fact.REMOVES_ORPHANS, cascade.hasOrphanDelete());
    }
  }

  private void readGenerator(@Nullable Generator generator) {
    if (generator == null || !generator.generatesSometimes()) {
      return;
    }
    facts.add(Fact.GENERATED);
    if (!(generator instanceof OnExecutionGenerator database && database.writePropertyValue())) {
      if (generator.generatesOnInsert() && !generator.allowAssignedIdentifiers()) {
        facts.remove(Fact.INSERTABLE);
      }
      if (generator.generatesOnUpdate()) {
        facts.remove(Fact.UPDATABLE);
      }
    }
  }
}
