-- The tables of one blog. :articles and :people stand for their numbers. Dataset.java relies on these rules.
create table people as
  select n::bigint as id, ('Writer ' || n)::varchar(255) as name from generate_series(1, :people) n;
create table tags as
  select n::bigint as id, ('topic ' || n)::varchar(255) as name from generate_series(1, 41) n;

-- Every ninth is a draft.
create table articles as
  select n::bigint as id,
         ('Story ' || n)::varchar(120) as title,
         rpad('', 200, 'Words of story ' || n || '. ')::varchar(2000) as body,
         n % 9 <> 0 as published,
         to_timestamp(1600000000 + n * 600) as created_at,
         (1 + n % :people)::bigint as author_id
  from generate_series(1, :articles) n;

-- Three for each article. Every fourth has the first tag.
create table taggings as
  select id as article_id, tag_id
  from articles, unnest(array[case id % 4 when 0 then 1 else 2 + id % 10 end, 12 + id % 13, 25 + id % 17]) tag_id;

-- Five for each article.
create table comments as
  select n::bigint as id,
         rpad('', 80, 'Remark ' || n || '. ')::varchar(2000) as body,
         ((n + 4) / 5)::bigint as article_id,
         (1 + n * 3 % :people)::bigint as author_id
  from generate_series(1, 5 * :articles) n;

alter table people add primary key (id);
alter table tags add primary key (id);
alter table articles add primary key (id), add foreign key (author_id) references people not valid;
alter table taggings add primary key (article_id, tag_id),
  add foreign key (article_id) references articles not valid, add foreign key (tag_id) references tags not valid;
alter table comments add primary key (id),
  add foreign key (article_id) references articles not valid, add foreign key (author_id) references people not valid;
create index on articles (published, created_at desc, id);
create index on taggings (tag_id, article_id);
create index on comments (article_id);
