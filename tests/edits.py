"""Short ways to write the edits of a batch."""


def _of_row(action, collection, row):
    return {"action": action, "collection": collection, "id": row["id"], "revision": row["revision"]}


def create(collection, **values):
    return {"action": "create", "collection": collection, "values": values}


def restore(collection, row):
    values = {name: value for name, value in row.items() if name not in {"id", "revision"}}
    return create(collection, **values) | {"id": row["id"]}


def update(collection, row, **values):
    return _of_row("update", collection, row) | {"values": values}


def based(collection, row, **values):
    """An update that says what it saw, as the browser's do."""
    return update(collection, row, **values) | {"base": {name: row[name] for name in values}}


def delete(collection, row):
    return _of_row("delete", collection, row) | {"base": row}
