package dev.formwork.representers.jsonapi;

/** The specification's member names, where they follow another member. */
final class Phrases {
  static final Phrase ID = new Phrase(Names.ID);
  static final Phrase LID = new Phrase(Names.LID);
  static final Phrase DATA = new Phrase(Names.DATA);
  static final Phrase INCLUDED = new Phrase(Names.INCLUDED);
  static final Phrase LINKS = new Phrase(Names.LINKS);
  static final Phrase SELF_LINK = new Phrase(Names.LINKS, Names.SELF);
  static final Phrase RELATED = new Phrase(Names.RELATED);
  static final Phrase META = new Phrase(Names.META);

  private Phrases() {}
}
