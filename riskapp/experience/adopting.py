"""The items that change, or are new, when a Bayesian update is adopted."""

from collections.abc import Iterator

from riskapp.engine import Study
from riskapp.engine.back_analysis.figures import BayesianUpdate, Observed
from riskapp.engine.back_analysis.subject import holder
from riskapp.engine.expressions import Expression, reference_to
from riskapp.engine.graphs import reached
from riskapp.engine.measures.changes import model_names
from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.document import MODEL_COLLECTIONS
from riskapp.engine.study.experience import EXPOSURES, BackAnalysis
from riskapp.engine.study.fault_trees import Event, Parameter
from riskapp.engine.study.items import Item
from riskapp.engine.study.quantities import Law
from riskapp.studies.names import free_name


class Adoption:
    def __init__(self, study: Study, item: BackAnalysis, total: Observed, update: BayesianUpdate) -> None:
        self._study, self._item, self._total, self._update = study, item, total, update
        self._taken = {each.name for collection in MODEL_COLLECTIONS for each in getattr(study, collection)}
        self._subject = next(each for each in (*study.inputs, *study.gates) if each.name == item.subject)

    def items(self) -> Iterator[Item]:
        update, subject, parameter = self._update, self._subject, self._parameter()
        yield parameter
        laws = {"parameter": parameter.name, "prior": update.prior.law, "posterior": update.posterior.law}
        yield self._item.model_copy(update=laws)
        if isinstance(subject, Event) and parameter.name not in model_names(subject):
            own = {"value": Expression(reference_to(parameter.name)), "source": "", "illustrative": False}
            yield subject.model_copy(update=own)
        elif update.adopts_as == "factor":
            below = reached(self._study.gate_inputs, [subject.name])
            initiators = [each for each in self._study.events if each.kind == "initiator" and each.name in below]
            names = {each.name for each in initiators}
            users: list[Event | Override] = [
                *initiators,
                *(each for each in self._study.overrides if each.input in names),
            ]
            for each in users:
                if parameter.name not in model_names(each):
                    yield from self._scaled(each, parameter.name)

    def _parameter(self) -> Parameter:
        item, subject, total, way = self._item, self._subject, self._total, self._update.adopts_as
        if isinstance(subject, Parameter):
            earlier: Parameter | None = subject
        elif way == "new_parameter":
            earlier = next((each for each in self._study.parameters if each.name == item.parameter), None)
        else:
            earlier = holder(self._study, item)
        record = f"{total.incidents:,} in {figure(total.exposure)} {EXPOSURES[item.counting]}"
        # What rests on an illustrative prior or record stays illustrative. A factor's prior is only 1.
        is_illustrative = way == "value" and vars(earlier or subject)["illustrative"]
        fields = {
            "value": self._update.posterior.law,
            "source": f"Bayesian update by the back-analysis {quoted(item.label or item.name)}: {record}.",
            "illustrative": is_illustrative or any(each.illustrative for each in item.records),
        }
        if earlier:
            return earlier.model_copy(update=fields)
        title = subject.label or subject.name
        suffix, label = ("factor", f"Factor on {title}") if way == "factor" else ("updated", f"{title}, updated")
        unit = "" if way == "factor" or item.counting == "per_demand" else item.counting.replace("_", " ")
        return Parameter(name=self._free(f"{subject.name}_{suffix}"), label=label[:500], unit=unit, **fields)

    def _scaled(self, user: Event | Override, factor: str) -> Iterator[Item]:
        """A formula cannot hold a distribution, so that becomes a parameter of its own."""
        value = user.value
        if isinstance(value, Law):
            name = self._free(f"{user.name if isinstance(user, Event) else user.input}_prior")
            yield Parameter(name=name, value=value, source=user.source, illustrative=user.illustrative)
            value = Expression(reference_to(name))
        term = f"({value})" if isinstance(value, Expression) and not value.is_name else str(value)
        yield user.model_copy(update={"value": Expression(f"{reference_to(factor)} * {term}")})

    def _free(self, wanted: str) -> str:
        self._taken.add(name := free_name(wanted, self._taken))
        return name
