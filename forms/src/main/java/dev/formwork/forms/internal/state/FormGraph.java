package dev.formwork.forms.internal.state;

import dev.formwork.forms.internal.input.InputFault;
import dev.formwork.forms.internal.input.ReadingDefaults;
import dev.formwork.forms.internal.messages.Translator;
import dev.formwork.forms.internal.plan.ContractPlan;
import dev.formwork.forms.internal.plan.ReferencePlan;
import dev.formwork.forms.internal.windows.MemberWindows;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.Limits;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The state that all the forms of one graph share. */
public final class FormGraph {
  public final Context context;
  @Nullable FormNode root;
  final @Nullable MemberWindows windows;

  /** The contract's plan, which may only choose the root's. */
  public final ContractPlan plan;

  /** The application's mapper and naming: those of the params, or else the context's. */
  public @Nullable ReadingDefaults defaults;

  /**
   * Whether the input uses the mapper's names where those differ from Java's; null until it shows.
   */
  public @Nullable Boolean usesMapperNames;

  /** Whether the input is JSON or a map, as opposed to none or a page's. */
  public boolean inputIsData;

  /** Counts the edits, so that what was derived from the values can tell that it is stale. */
  public int version;

  public int validatedVersion = -1;

  /** Whether there has been any input or validation, which the next input must undo. */
  public boolean used;

  public boolean binding;

  /** Whether any form may have an error. If not, nothing needs to be collected. */
  public boolean failed;

  /** The error that kept the input from being read at all. */
  public @Nullable InputFault fatal;

  public Limits limits = Limits.defaults();
  public String prefix = "";
  private @Nullable Map<Object, Map<Object, Object>> found;

  FormGraph(ContractPlan plan, Context context) {
    this.plan = plan;
    this.context = Objects.requireNonNull(context, "context");
    this.windows = context.find(MemberWindows.class).orElse(null);
    this.defaults = ReadingDefaults.in(context);
  }

  public FormNode root() {
    return Objects.requireNonNull(root);
  }

  public Translator wording() {
    return Translator.of(context);
  }

  public @Nullable ZoneId zone() {
    return context.find(ZoneId.class).orElse(null);
  }

  /** Returns the models that the last validation looked up for a reference, by id. */
  public Map<Object, Object> found(ReferencePlan link) {
    if (found == null) {
      found = new HashMap<>();
    }
    return found.computeIfAbsent(link.batch(), batch -> new HashMap<>());
  }

  public void forgetFound() {
    found = null;
  }
}
