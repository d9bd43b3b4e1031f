"""A comment mentions a member with @ and then their name or their e-mail address."""

import re
from collections import Counter
from collections.abc import Collection

from riskapp.accounts.bodies import Person
from riskapp.comments.bodies import Mention


def find_mentions(text: str, people: Collection[Person]) -> list[Mention]:
    """One for each spelling. The longest name that fits is meant, and a name that two people share means neither."""
    sharers = Counter(person.name.lower() for person in people)
    meanings = {person.name: person if sharers[person.name.lower()] == 1 else None for person in people}
    meanings |= {person.email: person for person in people}
    spellings = sorted(meanings, key=len, reverse=True)
    if not spellings:
        return []
    choices = "|".join(f"({re.escape(spelling)})" for spelling in spellings)
    matches = re.finditer(rf"(?<![\w@])@(?:{choices})(?![\w@]|[-.]\w)", text, re.IGNORECASE)
    found = {match[0]: meanings[spellings[(match.lastindex or 1) - 1]] for match in matches}
    return [Mention(text=spelling, user=person) for spelling, person in found.items() if person]


def with_names(text: str, mentions: Collection[Mention]) -> str:
    """The text as people read it."""
    for mention in sorted(mentions, key=lambda mention: -len(mention.text)):
        text = text.replace(mention.text, f"@{mention.user.name}")
    return text
