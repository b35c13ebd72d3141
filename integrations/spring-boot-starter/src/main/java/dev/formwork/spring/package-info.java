/** Formwork in a Spring Boot application: declare endpoint beans and have a JSON:API service. */
@NullMarked
package dev.formwork.spring;

import org.jspecify.annotations.NullMarked;
