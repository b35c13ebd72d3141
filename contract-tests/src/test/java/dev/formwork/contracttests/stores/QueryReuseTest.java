package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A query's translation serves other values, of any type. Job n has the nth value of each. */
class QueryReuseTest extends OnEachStore {
  interface Party {}

  record Code(String text) {}

  static class CodeText implements AttributeConverter<Code, String> {
    @Override
    public String convertToDatabaseColumn(Code code) {
      return code == null ? null : code.text();
    }

    @Override
    public Code convertToEntityAttribute(String text) {
      return text == null ? null : new Code(text);
    }
  }

  @MappedSuperclass
  abstract static class Keyed<I extends Serializable> {
    @Id I id;

    public I getId() {
      return id;
    }
  }

  @MappedSuperclass
  abstract static class Owned<P extends Party, S extends Enum<S>> extends Keyed<Long> {
    @ManyToOne(fetch = FetchType.LAZY)
    P owner;

    @Enumerated(EnumType.STRING)
    S opens;

    public P getOwner() {
      return owner;
    }

    public S getOpens() {
      return opens;
    }
  }

  @Entity(name = "firm")
  static class Firm extends Keyed<Long> implements Party {
    @ManyToMany Set<Job> watched = new HashSet<>();

    public Set<Job> getWatched() {
      return watched;
    }
  }

  @Entity(name = "job")
  static class Job extends Owned<Firm, DayOfWeek> {
    DayOfWeek closes;
    BigDecimal price;

    @Convert(converter = CodeText.class)
    Code code;

    @ManyToOne(targetEntity = Firm.class, fetch = FetchType.LAZY)
    Party payer;

    public DayOfWeek getCloses() {
      return closes;
    }

    public Code getCode() {
      return code;
    }

    public Party getPayer() {
      return payer;
    }
  }

  private final List<Job> jobs = new ArrayList<>();

  @BeforeEach
  void rows() {
    jobs.clear();
    for (int n = 0; n < 2; n++) {
      var firm = new Firm();
      var job = new Job();
      firm.id = job.id = (long) n;
      job.payer = job.owner = firm;
      job.opens = job.closes = DayOfWeek.of(n + 1);
      job.code = new Code("c" + n);
      firm.watched.add(job);
      persist(firm, job);
      jobs.add(job);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "owner", "owner.id", "opens", "closes", "code", "payer"})
  void forAnyProperty(String name) {
    Property<Job, Object> property = Property.of(Job.class, name);
    assertReused(n -> property.is(property.get(jobs.get(n))));
  }

  @Test
  void forTheMembersOfAnyOwner() {
    assertReused(
        n ->
            new Condition.MemberOf<>(
                jobs.get(n).owner, "watched", Property.of(Job.class, "id"), List.of()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, Integer.MAX_VALUE})
  void forTheFirstMembersOfEachOwner(int limit) {
    var first =
        new Query<Job>(
            Condition.always(), List.of(Property.of(Job.class, "id").descending()), 0, limit);
    IntFunction<List<Job>> watched =
        n ->
            inTransaction(
                () ->
                    repository(Job.class)
                        .findMembers(List.of(jobs.get(n).owner), "watched", first)
                        .orElseThrow()
                        .get(0));
    assertThat(watched.apply(0)).extracting(Job::getId).containsExactly(0L);
    Statistics counts = store.countAnew();
    assertThat(watched.apply(1)).extracting(Job::getId).containsExactly(1L);
    assertThat(counts.getQueryPlanCacheHitCount()).isEqualTo(2);
  }

  @Test
  void forReadingARoundedValueAgain() {
    IntFunction<Job> priced =
        n ->
            inTransaction(
                () -> {
                  Job job = find(Property.of(Job.class, "id").is((long) n)).get(0);
                  job.price = new BigDecimal("1.23456");
                  return repository(Job.class).save(job);
                });
    assertThat(priced.apply(0).price).isEqualTo("1.23");
    Statistics counts = store.countAnew();
    assertThat(priced.apply(1).price).isEqualTo("1.23");
    assertThat(counts.getQueryPlanCacheHitCount()).isEqualTo(2);
  }

  @Test
  void afterMoreShapesThanAreKept() {
    Property<Firm, Long> watched = Property.of(Firm::getWatched).count();
    // Each bound is a shape, and the many ids make it a heavy one.
    Condition<Firm> heavy =
        Property.of(Firm.class, "id").in(LongStream.range(0, 256).boxed().toList());
    for (long bound = 1; bound <= 120; bound++) {
      Condition<Firm> where = heavy.and(watched.is(Operator.AT_MOST, bound));
      assertThat(inTransaction(() -> repository(Firm.class).count(where))).isEqualTo(2);
    }
    assertReused(
        n -> Property.of(Job.class, "id").is((long) n).and(Property.of(Job::getCode).isPresent()));
  }

  private void assertReused(IntFunction<Condition<Job>> ofJob) {
    assertThat(find(ofJob.apply(0))).extracting(Job::getId).containsExactly(0L);
    Statistics counts = store.countAnew();
    assertThat(find(ofJob.apply(1))).extracting(Job::getId).containsExactly(1L);
    // A query that cannot be kept counts as no miss either.
    assertThat(counts.getQueryPlanCacheHitCount()).isEqualTo(1);
  }

  private List<Job> find(Condition<Job> where) {
    return inTransaction(() -> repository(Job.class).find(Query.all(where)));
  }
}
