-- Both people's password is "correct horse". The tables are new, so ids count from 1.

insert into person (version, name, email, email_key, password_hash) values
  (0, 'Mira Holt', 'mira@blog.example', 'mira@blog.example', '$2a$10$eTqKplRq9/87U6uQ4QJSC.jFQpv35TtGLhFRsXAeS4.Ak/axgLCRm'),
  (0, 'Tomás Reyes', 'tomas@blog.example', 'tomas@blog.example', '$2a$10$eTqKplRq9/87U6uQ4QJSC.jFQpv35TtGLhFRsXAeS4.Ak/axgLCRm');

insert into article (version, author_id, title, body, status, publish_on, rating, created_at) values
  (0, 1, 'Validate first, write later',
   'A managed entity is saved whether or not you ask. So a form keeps what was sent to itself, and touches the model only once everything is valid.',
   'PUBLISHED', date '2026-03-02', 5, timestamp with time zone '2026-03-01 09:30:00+00'),
  (0, 2, 'Absent is not null',
   'A key that was left out, a null and an empty string are three different requests. A PATCH has to keep them apart.',
   'PUBLISHED', date '2026-04-14', 4, timestamp with time zone '2026-04-12 17:05:00+00'),
  (0, 1, 'Notes on paging', null, 'DRAFT', null, null, timestamp with time zone '2026-05-20 08:00:00+00');

insert into section (article_id, place, heading, text) values
  (1, 0, 'The buffer', 'A form starts as a copy of the model. Input changes the copy.'),
  (1, 1, 'The write', 'Syncing writes what has changed, and nothing else.');

insert into tag (name) values ('forms'), ('json:api');

insert into article_tag (article_id, tag_id) values (1, 1), (2, 1), (2, 2);

insert into comment (article_id, author_id, body) values
  (1, 2, 'So a uniqueness check can no longer flush half a change. Good.');

insert into notification (comment_id) values (1);
