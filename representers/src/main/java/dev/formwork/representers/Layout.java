package dev.formwork.representers;

import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** Where one member goes in each format. Only its options change it, before it is shared. */
final class Layout {
  boolean inline;
  boolean embedded;
  boolean flow;
  boolean xmlAttribute;
  boolean xmlText;
  @Nullable String xmlItem;
  @Nullable QName namespace;
}
