package dev.formwork.benchmarks.service;

/** One way to build the blog. */
enum Contestant {
  FORMWORK("Formwork", "formwork", "FormworkBlog"),
  ELIDE("Elide", "elide", "ElideBlog"),
  BY_HAND("By hand", "by-hand", "HandWrittenBlog");

  final String title;

  /** The name of its folder, its log and its role in the database. */
  final String key;

  final String mainClass;

  Contestant(String title, String key, String mainClass) {
    this.title = title;
    this.key = key;
    this.mainClass = "dev.formwork.benchmarks.services." + mainClass;
  }
}
