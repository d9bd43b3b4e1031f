"""The ground models of the reference cases, and values that use them."""

NAMES, LENGTHS = ("good", "fair", "poor"), (120, 60, 15)
NEXT = ((0, 0.8, 0.2), (0.7, 0, 0.3), (0.4, 0.6, 0))
STATIONARY = [0.6142322097378276, 0.3445692883895132, 0.041198501872659186]
DEPTH = {"profile": [{"chainage": 0, "mean": 2}, {"chainage": 400, "mean": 5}], "standard_deviation": 1.5, "barrier": 8}
OVERBURDEN = {"kind": "overburden", "omega": 0.1, **DEPTH}
JOINTS = {"kind": "joints", "joints_per_metre": 0.2, **DEPTH}


def rock(following=NEXT, names=NAMES):
    classes = [
        {"name": name, "mean_length": length, "next": dict(zip(names, map(float, row), strict=True))}
        for name, length, row in zip(names, LENGTHS, following, strict=False)
    ]
    return {"name": "rock", "model": {"kind": "markov", "classes": classes}}


def share(*classes):
    return {"kind": "ground", "model": "rock", "gives": "share", "classes": list(classes)}


def borehole(name, chainage, found, **more):
    return {"name": name, "chainage": chainage, "found": {"rock": found}, **more}
