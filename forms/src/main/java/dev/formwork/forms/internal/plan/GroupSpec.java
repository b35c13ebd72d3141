package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.messages.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** One group of rules while a builder collects it. Each context has a group of its own name. */
public final class GroupSpec {
  public static final String INPUT = "input";
  public static final String OBJECT = "object";

  /**
   * A check on one field, or on the whole form if the field is null. A hint says what it demands.
   */
  public record Rule(
      @Nullable String field,
      BiConsumer<RuleScope, Object> body,
      @Nullable Problem hint,
      Sight sight) {}

  /** How much a rule is shown. */
  public enum Sight {
    /** Its field's value. */
    VALUE,
    /** The record. */
    RECORD,
    /** The form, and through that all others of its graph. */
    FORM
  }

  /** What a group demands of a key: its presence, or nothing while it is absent, and content. */
  public record KeyDemand(boolean required, boolean optional, boolean filled) {}

  public final String name;
  public final boolean input;
  public final @Nullable String parent;
  public final Map<String, KeyDemand> demands = new LinkedHashMap<>();
  public final List<Rule> rules = new ArrayList<>();
  public final Set<Class<?>> annotations = new LinkedHashSet<>();
  public final Set<Class<?>> modelAnnotations = new LinkedHashSet<>();
  public final List<String> needs = new ArrayList<>();
  public final List<BiPredicate<RuleScope, Object>> conditions = new ArrayList<>();

  public GroupSpec(String name, boolean input, @Nullable String parent) {
    this.name = name;
    this.input = input;
    this.parent = parent;
  }

  public GroupSpec copy() {
    GroupSpec copy = new GroupSpec(name, input, parent);
    copy.demands.putAll(demands);
    copy.rules.addAll(rules);
    copy.annotations.addAll(annotations);
    copy.modelAnnotations.addAll(modelAnnotations);
    copy.needs.addAll(needs);
    copy.conditions.addAll(conditions);
    return copy;
  }
}
