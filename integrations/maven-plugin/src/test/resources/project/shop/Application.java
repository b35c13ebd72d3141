package shop;

import jakarta.validation.ValidatorFactory;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
class Application {
  @Bean
  HibernatePropertiesCustomizer validatorsWithBeans(ValidatorFactory validators) {
    return properties -> properties.put("jakarta.persistence.validation.factory", validators);
  }
}
