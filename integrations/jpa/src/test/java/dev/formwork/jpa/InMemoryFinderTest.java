package dev.formwork.jpa;

import dev.formwork.operations.finder.Repository;

class InMemoryFinderTest extends FinderSuite {
  private Repository<Band> bands;
  private Repository<Song> songs;

  @Override
  Repository<Band> bands() {
    return bands;
  }

  @Override
  Repository<Song> songs() {
    return songs;
  }

  @Override
  void clear() {
    bands = Repository.inMemory(Band::getId, band -> band);
    songs = Repository.inMemory(Song::getId, song -> song);
  }

  @Override
  void atomically(Runnable work) {
    work.run();
  }
}
