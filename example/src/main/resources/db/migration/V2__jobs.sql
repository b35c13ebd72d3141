-- The tables of formwork-jobs, from its schema.sql.

-- All columns but last_reason are those that db-scheduler requires.
create table formwork_jobs (
  task_name            varchar(40) not null,
  task_instance        varchar(500) not null,
  task_data            bytea,
  execution_time       timestamp with time zone not null,
  picked               boolean not null,
  picked_by            varchar(100),
  last_heartbeat       timestamp with time zone,
  last_success         timestamp with time zone,
  last_failure         timestamp with time zone,
  last_reason          varchar,
  consecutive_failures integer,
  version              bigint not null,
  primary key (task_name, task_instance)
);

create index formwork_jobs_due on formwork_jobs (execution_time);

create index formwork_jobs_heartbeat on formwork_jobs (last_heartbeat);

create table formwork_workflows (
  activity varchar(500) not null,
  id       varchar(500) not null,
  revision bigint not null,
  payload  bytea not null,
  primary key (activity, id)
);
