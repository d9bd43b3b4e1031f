"""A project with a member in each role, and an outsider, as API clients."""

import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from riskapp.accounts.models import Installation, User
from tests.studies import cave_in

PASSWORD = "a long enough phrase"
ROLES = ("owner", "editor", "reviewer", "expert", "insurer")


class Form(dict):
    """A body that is sent as a multipart form. A file is a pair of its name and its bytes."""

    def fields(self):
        return {key: SimpleUploadedFile(*value) if isinstance(value, tuple) else value for key, value in self.items()}


class Caller:
    """Calls the API as one person. A path that does not start with a slash is inside the project."""

    def __init__(self, name=None, *, project=None, **client):
        self.client, self.project = Client(**client), project
        if name:
            self.user = User(email=f"{name}@example.org", name=name.title(), is_administrator=name == "administrator")
            self.user.set_password(PASSWORD)
            self.user.save()
            self.client.force_login(self.user)

    def call(self, method, path, body=None, **more):
        path = f"/api/v1{path}" if path.startswith("/") else f"/api/v1/projects/{self.project}/{path}"
        if isinstance(body, Form):
            return self.client.post(path, body.fields(), **more)
        data = body if isinstance(body, bytes) else "" if body is None else json.dumps(body)
        return self.client.generic(method, path, data, content_type="application/json", **more)

    def expect(self, status, method, path, body=None):
        response = self.call(method, path, body)
        assert response.status_code == status, response.content
        return response.json() if response.content else None

    def get(self, path):
        return self.expect(200, "GET", path)

    def rows(self, path):
        return self.get(path)["results"]

    def row(self, collection, name):
        (found,) = self.rows(f"{collection}/?name={name}")
        return found

    def change(self, collection, row, status=200, **values):
        return self.expect(status, "PATCH", f"{collection}/{row['id']}/", {"revision": row["revision"], **values})

    def delete(self, collection, row, status=204):
        return self.expect(status, "DELETE", f"{collection}/{row['id']}/?revision={row['revision']}")

    def edit(self, *edits, status=200, **more):
        return self.expect(status, "POST", "edits/", {"edits": edits, **more})

    def open(self, document):
        """Import a study, and work in it from now on."""
        self.project = self.expect(201, "POST", "/projects/import/", document)["project"]["id"]


class Team:
    def __init__(self):
        Installation.objects.create(pk=1)
        self.owner = Caller("owner")
        self.owner.open(cave_in())
        for name in (*ROLES[1:], "outsider", "administrator"):
            setattr(self, name, Caller(name, project=self.owner.project))
            if name in ROLES:
                self.owner.expect(201, "POST", "members/", {"email": f"{name}@example.org", "role": name})
        self.nobody = Caller(project=self.owner.project)
