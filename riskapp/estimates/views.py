from pathlib import PurePath
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import ListViewSet, download, read_body, read_object, read_query, respond
from riskapp.api.filters import WholeNumberFilter
from riskapp.api.parsers import refuse_large_body
from riskapp.engine.study.parsing import MAX_PROBLEMS, parse_part
from riskapp.estimates import adopting, answering, bodies, experts, files, presenting, questions, rounds
from riskapp.estimates.models import Adoption, Round
from riskapp.estimates.results import results_of
from riskapp.estimates.sealing import require_unsealed
from riskapp.formats.estimates import read_answers
from riskapp.formats.estimates.export import write_spreadsheet
from riskapp.formats.files import File
from riskapp.projects.bodies import Seen, SeenInQuery
from riskapp.projects.invitation_views import IssuedInvitation
from riskapp.projects.roles import Right
from riskapp.projects.views import REVISION, InProject, ProjectList
from riskapp.studies.bodies import patch_type

_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_UPLOAD = {
    "type": "object",
    "properties": {
        "files": {"type": "array", "items": {"type": "string", "format": "binary"}},
        "name": {"type": "string", "description": "The round's. The first file's if not given."},
        "decimal_mark": {"type": "string", "enum": [".", ","], "description": "For numbers such as 1,200."},
    },
    "required": ["files"],
}


def _patch(request: Request) -> dict[str, Any]:
    values = read_object(request)
    seen = parse_part(Seen, {"revision": values.pop("revision")} if "revision" in values else {})
    return {"values": values, "revision": seen.revision}


class _OfRound(InProject):
    @property
    def where(self) -> dict[str, Any]:
        ids = {f"{name}_id": value for name, value in self.kwargs.items() if name != "id"}
        return {"user": self.user, "round_id": self.kwargs["id"], **ids}

    def whole(self, round_: Round, status: int = 200) -> Response:
        return respond(presenting.whole_round(round_, self.member), status)


@extend_schema_view(list=extend_schema(summary="List the rounds of questions to experts", responses=bodies.ListedRound))
class RoundViewSet(_OfRound, ProjectList):
    queryset = Round.objects.order_by("pk")
    filterset_fields = ["status"]

    def present(self, instance: Round) -> bodies.ListedRound:
        return presenting.listed_round(instance)

    def unsealed(self) -> Round:
        round_: Round = self.get_object()
        require_unsealed(round_, self.member)
        return round_

    @extend_schema(summary="Read a round, with who has answered", responses=bodies.Round)
    def retrieve(self, request: Request, **path: int) -> Response:
        return self.whole(self.get_object())

    @extend_schema(summary="Draft a round", request=bodies.NewRound, responses={201: bodies.Round})
    def create(self, request: Request, project: int) -> Response:
        body = read_body(request, bodies.NewRound)
        return self.whole(questions.draft_round(user=self.user, project_id=project, **dict(body)), 201)

    @extend_schema(
        summary="Change a round's name, introduction or weighting",
        request=patch_type(bodies.RoundSettings),
        responses=bodies.Round,
    )
    def partial_update(self, request: Request, **path: int) -> Response:
        return self.whole(rounds.update_round(**self.where, **_patch(request)))

    @extend_schema(summary="Delete a round with its answers", parameters=[REVISION], responses={204: None})
    def destroy(self, request: Request, **path: int) -> Response:
        rounds.delete_round(**self.where, revision=read_query(request, SeenInQuery).revision)
        return Response(status=204)

    @extend_schema(summary="Open a round to its experts", request=None, responses=bodies.Round)
    @action(detail=True, methods=["post"])
    def open(self, request: Request, **path: int) -> Response:
        return self.whole(rounds.open_round(**self.where))

    @extend_schema(summary="Close a round for good, which unseals it", request=None, responses=bodies.Round)
    @action(detail=True, methods=["post"])
    def close(self, request: Request, **path: int) -> Response:
        return self.whole(rounds.close_round(**self.where))

    @extend_schema(summary="Draft the next round from a closed one", request=None, responses={201: bodies.Round})
    @action(detail=True, methods=["post"])
    def next(self, request: Request, **path: int) -> Response:
        return self.whole(rounds.follow_round(**self.where), 201)

    @extend_schema(summary="A round's answers, weights, scores and pools", responses=bodies.RoundResults)
    @action(detail=True)
    def results(self, request: Request, **path: int) -> Response:
        return respond(results_of(self.unsealed()))

    @extend_schema(summary="A round's answers as a workbook", responses={(200, _WORKBOOK): OpenApiTypes.BINARY})
    @action(detail=True)
    def spreadsheet(self, request: Request, **path: int) -> HttpResponse:
        round_ = self.unsealed()
        content = write_spreadsheet(files.export_round(round_))
        return download(content, name=round_.title, suffix=".xlsx", content_type=_WORKBOOK)

    @extend_schema(
        summary="Make pools the values of parameters", request=bodies.PoolAdoption, responses=bodies.RoundResults
    )
    @action(detail=True, methods=["post"])
    def adopt(self, request: Request, **path: int) -> Response:
        return respond(results_of(adopting.adopt(**self.where, **dict(read_body(request, bodies.PoolAdoption)))))

    @extend_schema(
        summary="Import a closed round from Excalibur files or a spreadsheet",
        request={"multipart/form-data": _UPLOAD},
        responses={201: bodies.ImportedRound},
    )
    @action(detail=False, methods=["post"], url_path="import", parser_classes=[MultiPartParser])
    def import_files(self, request: Request, project: int) -> Response:
        refuse_large_body(request)
        uploads = [File(upload.name or "The file", upload.read()) for upload in request.FILES.getlist("files")]
        options = parse_part(bodies.ImportOptions, {name: text for name, text in request.POST.items() if text})
        answers = read_answers(uploads, options.decimal_mark)
        name = options.name or PurePath(uploads[0].name).stem[:200]
        round_ = files.import_round(user=self.user, project_id=project, name=name, answers=answers)
        whole = presenting.whole_round(round_, self.member)
        return respond(bodies.ImportedRound(round=whole, warnings=answers.warnings[:MAX_PROBLEMS]), 201)


class QuestionsView(_OfRound):
    @extend_schema(summary="Add a question to a round", request=bodies.RoundQuery, responses={201: bodies.Round})
    def post(self, request: Request, **path: int) -> Response:
        return self.whole(questions.add_question(**self.where, query=read_body(request, bodies.RoundQuery)), 201)


class QuestionView(_OfRound):
    @extend_schema(summary="Change a question", request=patch_type(bodies.RoundQuery), responses=bodies.Round)
    def patch(self, request: Request, **path: int) -> Response:
        return self.whole(questions.update_question(**self.where, **_patch(request)))

    @extend_schema(summary="Delete a question with its answers", parameters=[REVISION], responses={204: None})
    def delete(self, request: Request, **path: int) -> Response:
        questions.delete_question(**self.where, revision=read_query(request, SeenInQuery).revision)
        return Response(status=204)


class ExpertsView(_OfRound):
    @extend_schema(summary="Add an expert to a round", request=bodies.NewExpert, responses={201: bodies.AddedExpert})
    def post(self, request: Request, **path: int) -> Response:
        expert, link = experts.add_expert(**self.where, new=read_body(request, bodies.NewExpert))
        invitation = IssuedInvitation.with_secret(*link) if link else None
        return respond(bodies.AddedExpert(id=expert.pk, invitation=invitation), 201)


class ExpertView(_OfRound):
    @extend_schema(summary="Remove an expert with their answers", responses={204: None})
    def delete(self, request: Request, **path: int) -> Response:
        experts.remove_expert(**self.where)
        return Response(status=204)


class LinkView(_OfRound):
    @extend_schema(summary="Make an expert a new link", request=bodies.NewLink, responses={201: IssuedInvitation})
    def post(self, request: Request, **path: int) -> Response:
        link = experts.renew_link(**self.where, days=read_body(request, bodies.NewLink).days)
        return respond(IssuedInvitation.with_secret(*link), 201)


class AdoptionFilter(filters.FilterSet):  # type: ignore[misc]
    parameter = WholeNumberFilter(help_text="The row's id.")


@extend_schema_view(list=extend_schema(summary="List the adopted pools, newest first", responses=bodies.AdoptedPool))
class AdoptionViewSet(InProject, ListViewSet):
    queryset = Adoption.objects.none()
    filterset_class = AdoptionFilter

    def get_queryset(self) -> QuerySet[Adoption]:
        adoptions = Adoption.objects.filter(question__round__project__pk=self.kwargs.get("project", 0))
        return adoptions.select_related("question__round", "user").order_by("-pk")

    def present(self, instance: Adoption) -> bodies.AdoptedPool:
        return presenting.adopted_pool(instance)


@extend_schema_view(list=extend_schema(summary="List the rounds that ask you", responses=bodies.ListedQuestionnaire))
class QuestionnaireViewSet(ProjectList):
    queryset = Round.objects.exclude(status=Round.Status.DRAFT).order_by("pk")
    right_to_read = Right.ANSWER

    def get_queryset(self) -> QuerySet[Round]:
        return super().get_queryset().filter(experts__user__pk=self.request.user.pk or 0)

    def present(self, instance: Round) -> bodies.ListedQuestionnaire:
        return bodies.ListedQuestionnaire.model_validate(instance, from_attributes=True)

    @extend_schema(summary="Read your questions and answers in a round", responses=bodies.Questionnaire)
    def retrieve(self, request: Request, **path: int) -> Response:
        return respond(answering.questionnaire(self.get_object(), self.user))


class AnswerView(_OfRound):
    right_to_write = Right.ANSWER

    @extend_schema(summary="Answer a question, or skip it", request=bodies.NewAnswer, responses=bodies.OwnAnswer)
    def put(self, request: Request, **path: int) -> Response:
        answer = answering.save_answer(**self.where, new=read_body(request, bodies.NewAnswer))
        return respond(bodies.OwnAnswer.model_validate(answer, from_attributes=True))
