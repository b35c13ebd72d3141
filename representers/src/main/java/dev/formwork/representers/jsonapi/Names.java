package dev.formwork.representers.jsonapi;

import tools.jackson.core.SerializableString;
import tools.jackson.core.io.SerializedString;

/** The specification's member names, encoded once. */
final class Names {
  static final SerializableString DATA = new SerializedString("data");
  static final SerializableString INCLUDED = new SerializedString("included");
  static final SerializableString TYPE = new SerializedString("type");
  static final SerializableString ID = new SerializedString("id");
  static final SerializableString LID = new SerializedString("lid");
  static final SerializableString ATTRIBUTES = new SerializedString("attributes");
  static final SerializableString RELATIONSHIPS = new SerializedString("relationships");
  static final SerializableString LINKS = new SerializedString("links");
  static final SerializableString SELF = new SerializedString("self");
  static final SerializableString RELATED = new SerializedString("related");
  static final SerializableString META = new SerializedString("meta");
  static final SerializableString JSONAPI = new SerializedString("jsonapi");

  private Names() {}
}
