"""A round in the cave-in example, driven through the API."""

from django.core.files.uploadedfile import SimpleUploadedFile

GROUND = {"text": "What share is unfavourable?", "parameter": "unfavourable_ground", "minimum": 0, "maximum": 1}
KNOWN = {"text": "How long was the last drive?", "unit": "m", "true_value": 4321.75}


class Asking:
    def __init__(self, team, *experts, questions=(GROUND,), opened=True):
        """Calibration questions are added last, as a facilitator can be an expert only before them."""
        self.owner = team.owner
        self.id = self.owner.expect(201, "POST", "rounds/", {"name": "Ground"})["id"]
        self.path = f"rounds/{self.id}/"
        for expert in experts:
            self.post("experts/", {"user": expert.user.pk}, 201)
        for question in questions:
            self.post("questions/", question, 201)
        if opened:
            self.post("open/")

    def read(self, leaf=""):
        return self.owner.get(self.path + leaf)

    def post(self, leaf, body=None, status=200, by=None):
        return (by or self.owner).expect(status, "POST", self.path + leaf, body)

    def question(self, index=0):
        return self.read()["questions"][index]

    def answer(self, expert, values, index=0, status=200, **more):
        path = f"questionnaires/{self.id}/answers/{self.question(index)['id']}/"
        return expert.expect(status, "PUT", path, {"values": values, **more})

    def weigh(self, status=200, **weighting):
        return self.owner.change("rounds", self.read(), status, weighting=weighting)

    def adopt(self, index=0, status=200, **choice):
        body = {"revision": self.read()["revision"], "pools": [{"question": self.question(index)["id"], **choice}]}
        return self.post("adopt/", body, status)

    def follow(self):
        self.id = self.post("next/", status=201)["id"]
        self.path = f"rounds/{self.id}/"


def upload(caller, files, status=201, **fields):
    form = {"files": [SimpleUploadedFile(name, content) for name, content in files.items()], **fields}
    response = caller.client.post(f"/api/v1/projects/{caller.project}/rounds/import/", form)
    assert response.status_code == status, response.content
    return response.json()
