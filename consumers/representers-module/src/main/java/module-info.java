module com.example.music {
  requires dev.formwork.representers;

  // Formwork reads the models, and the method references that name their properties.
  opens com.example.music;
}
