"""Holds risks against their triggers after each write and each run."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

from django.db.models import Q

from riskapp.cycle.flags import amend_flags, clear_flags, raise_flags, raised_flags
from riskapp.cycle.models import Flag
from riskapp.cycle.reach import SOURCE, Reach, assessed_by
from riskapp.cycle.thresholds import Reading
from riskapp.engine.matrix import Rating
from riskapp.engine.study.cycle import Trigger
from riskapp.engine.study.risks import LIVE, Risk
from riskapp.projects.writes import Write, writing
from riskapp.register.ratings import Rater, last_run
from riskapp.runs.models import Run
from riskapp.studies.building import build_model
from riskapp.studies.storing import Slot, read_slots, rows_of


def after_write(write: Write) -> None:
    if not (reach := Reach(write)):
        return
    triggers = read_slots(rows_of(write.project, "triggers"))
    if triggers or reach.altered_triggers:
        watch = _Watch(write, triggers, last_run(write.project))
        watch.examine(reach.risks(watch.model), restated=reach.altered_triggers)


def after_run(*, run_id: int, **signal: Any) -> None:
    run = Run.objects.defer(*Run.LARGE).select_related("project", "created_by").get(pk=run_id)
    triggers = rows_of(run.project, "triggers")
    if run.study_of_id is not None or not triggers.exists():
        return
    with writing(None, user=run.created_by, project_id=run.project_id) as write:
        if last_run(write.project) == run:
            _Watch(write, read_slots(triggers), run).examine(assessed_by("fault_tree", "event_tree"), by=run)


class _Watch:
    def __init__(self, write: Write, triggers: Sequence[Slot], run: Run | None) -> None:
        """``run`` gives the figures of trees."""
        self._write = write
        self._triggers: dict[str | None, dict[int, Trigger]] = defaultdict(dict)
        for slot in triggers:
            if isinstance(slot.item, Trigger) and slot.id:
                self._triggers[slot.item.risk][slot.id] = slot.item
        self.model = build_model(write.project)
        self._rater = Rater(self.model, run)
        self._raised = raised_flags(write.project).filter(source=SOURCE).order_by("pk")
        self._run_is_current = run and run.study_revision == write.project.study_revision and not write.changed_study

    def examine(self, chosen: Q, *, restated: Collection[int] = (), by: Run | None = None) -> None:
        """A flag that stays raised keeps its words, unless its trigger is among the ``restated``."""
        risks = self._risks(chosen)
        standing: dict[int, dict[int, Flag]] = defaultdict(dict)
        for flag in self._raised.filter(risk_id__among=risks):
            standing[flag.risk_id][flag.source_id] = flag
        new, reworded, ended = [], [], []
        for (row, risk), rating in zip(risks.items(), self._rater.rate(risks.values()), strict=True):
            flags = standing[row]
            for source_id, trigger in self._triggers_of(rating).items():
                old, reading = flags.pop(source_id, None), Reading.of(trigger, rating, self.model)
                if reading and reading.is_reached:
                    if old is None:
                        new.append((risk, Flag(risk_id=row, source=SOURCE, source_id=source_id, **_terms(reading))))
                    elif source_id in restated:
                        reworded.append((old, _terms(reading)))
                elif old and (reading or not self._waits_for_a_run(risk)):
                    ended.append((old, reading.message if reading else "The risk no longer has this figure."))
            ended += [(flag, "The trigger no longer watches this risk.") for flag in flags.values()]
        amend_flags(self._write, reworded)
        clear_flags(self._write, ended, by)
        raise_flags(self._write, new, by)

    def _risks(self, chosen: Q) -> dict[int, Risk]:
        """By id, those of the chosen risks that are live, and watched or flagged."""
        rows = rows_of(self._write.project, "risks").filter(chosen, Q(status__in=LIVE))
        if None not in self._triggers:
            rows = rows.filter(Q(name__among=self._triggers) | Q(pk__in=self._raised.values("risk_id")))
        return {slot.id: slot.item for slot in read_slots(rows) if slot.id and isinstance(slot.item, Risk)}

    def _triggers_of(self, rating: Rating) -> dict[int, Trigger]:
        """An opportunity is no cause for alarm, so only its own triggers watch it."""
        general = {} if rating.opportunity else self._triggers.get(None, {})
        return general | self._triggers.get(rating.risk, {})

    def _waits_for_a_run(self, risk: Risk) -> bool:
        """A figure that is not computed yet has not fallen back."""
        return (risk.uses_trees or risk.after_measures().uses_trees) and not self._run_is_current


def _terms(reading: Reading) -> dict[str, Any]:
    trigger = reading.trigger
    title = trigger.label or f"Trigger {trigger.name}"
    return {"title": title, "message": reading.message, "value": reading.value, "threshold": trigger.threshold}
