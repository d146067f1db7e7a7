"""Alembic's entry point. `dialogue.database` runs it, inside a transaction that holds the schema's lock."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True, render_as_batch=True)
context.run_migrations()
