"""Any number of rows in one statement, on SQLite and on PostgreSQL.

Django's own bulk methods build an object and a piece of SQL for every value, and on SQLite send 999 values at a time.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from django.core.exceptions import EmptyResultSet
from django.db import connection, models
from pydantic_core import from_json, to_json


@models.Field.register_lookup
class Among(models.Lookup):
    """``name__among=names`` is ``name__in`` with one variable, however many whole numbers or texts there are."""

    lookup_name = "among"
    prepare_rhs = False

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        if not self.rhs:
            raise EmptyResultSet
        column, params = self.process_lhs(compiler, connection)
        if connection.vendor == "sqlite":
            return f"{column} IN (SELECT value FROM json_each(%s))", [*params, _json(list(self.rhs))]
        return f"{column} = ANY(%s)", [*params, list(self.rhs)]


@models.JSONField.register_lookup
class Holds(models.Lookup):
    """``tags__holds=tag`` finds a text in a JSON list, which Django's ``contains`` cannot do on SQLite."""

    lookup_name = "holds"
    prepare_rhs = False

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, params = self.process_lhs(compiler, connection)
        if connection.vendor == "sqlite":
            return f"%s IN (SELECT value FROM json_each({column}))", [self.rhs, *params]
        return f"jsonb_exists({column}, %s)", [*params, self.rhs]


def read_all(rows: models.QuerySet[Any], names: Sequence[str]) -> list[dict[str, Any]]:
    """What ``rows.values(*names)`` gives."""
    documents = [name for name in names if isinstance(rows.model._meta.get_field(name), models.JSONField)]
    try:
        statement = rows.values_list(*names).query.sql_with_params()
    except EmptyResultSet:
        return []
    with connection.cursor() as cursor:
        cursor.execute(*statement)
        found = [dict(zip(names, values, strict=True)) for values in cursor.fetchall()]
    for row in found:
        for name in documents:
            if (text := row[name]) is not None:
                row[name] = from_json(text)
    return found


def write_all(model: type[models.Model], names: Sequence[str], rows: Iterable[Iterable[Any]]) -> None:
    """Insert rows, each as its values for these fields. If ``id`` is among them, it replaces the row of that id."""
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    adapters = [(at, adapt) for at, field in enumerate(fields) if (adapt := _adapter(field))]
    prepared = [list(row) for row in rows]
    if not prepared:
        return
    for row in prepared:
        for at, adapt in adapters:
            if row[at] is not None:
                row[at] = adapt(row[at])
    table, *columns = map(connection.ops.quote_name, [model._meta.db_table, *(field.column for field in fields)])
    statement = f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({', '.join(['%s'] * len(columns))})"
    if "id" in names:
        statement += f" ON CONFLICT (id) DO UPDATE SET {', '.join(f'{each} = EXCLUDED.{each}' for each in columns)}"
    with connection.cursor() as cursor:
        cursor.executemany(statement, prepared)


def _adapter(field: object) -> Callable[[Any], Any] | None:
    if isinstance(field, models.JSONField):
        return _json
    return connection.ops.adapt_datetimefield_value if isinstance(field, models.DateTimeField) else None


def _json(value: object) -> str:
    return to_json(value).decode()
