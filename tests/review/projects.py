"""A project whose figures can be worked out by hand."""

from tests.studies import document, risk, tunnel


def flooding(**more):
    """The flood loses 0.1 × 1,000 and the fire 0.01 × 5,000."""
    return (
        document(
            name="Flooding",
            **tunnel(0, 100, 400),
            parameters=[
                {"name": "chance", "value": 0.1, "source": "Pump records"},
                {"name": "cost", "value": 1000, "illustrative": True},
                {"name": "unused", "value": 7},
            ],
            risks=[
                risk("Flood", count="chance", damage={"repair": "cost"}),
                risk("Fire", count=0.01, damage={"repair": 5000, "deaths": 2}),
            ],
            measures=[{"name": "pumps", "cost": 30, "changes": [{"input": "chance", "factor": 0.5}]}],
        )
        | more
    )


def joined(team, study=None):
    """The team's owner, with the others as members of a new project."""
    team.owner.open(study or flooding())
    for role in ("editor", "reviewer", "insurer"):
        team.owner.expect(201, "POST", "members/", {"email": f"{role}@example.org", "role": role})
        getattr(team, role).project = team.owner.project
    return team.owner


def set_value(caller, name, value):
    caller.change("parameters", caller.row("parameters", name), value=value)
