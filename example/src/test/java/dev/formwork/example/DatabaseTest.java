package dev.formwork.example;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

class DatabaseTest {
  @TempDir Path live;
  @TempDir Path killed;

  /** A copy of the open file is what a kill at that moment would leave. */
  @Test
  void theH2FileHoldsEveryCommitAtAnyMoment() throws IOException {
    Random lengths = new Random(1);
    try (HikariDataSource pool = open(live)) {
      var sql = new JdbcTemplate(pool);
      // Old versions count as free space at once, as they otherwise do after 45 seconds.
      sql.execute("set retention_time 0");
      sql.execute("create table note (id int primary key, text varchar)");
      for (int id = 1; id <= 80; id++) {
        sql.update("insert into note values (?, ?)", id, "x".repeat(lengths.nextInt(3000)));
        if (id > 40 && id % 3 == 0) {
          Files.copy(live.resolve("blog.mv.db"), killed.resolve("blog.mv.db"), REPLACE_EXISTING);
          assertThat(notesIn(killed)).isEqualTo(id);
        }
      }
    }
    assertThat(Files.size(live.resolve("blog.mv.db"))).as("the closed file").isLessThan(200_000);
  }

  private static Integer notesIn(Path folder) {
    try (HikariDataSource pool = open(folder)) {
      return new JdbcTemplate(pool).queryForObject("select count(*) from note", Integer.class);
    }
  }

  private static HikariDataSource open(Path folder) {
    return new Database().dataSource("", folder.toString());
  }
}
