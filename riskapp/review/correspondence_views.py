from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from riskapp.api.bodies import read_body, respond
from riskapp.api.filters import WholeNumberFilter
from riskapp.projects.roles import Right
from riskapp.projects.views import ProjectList
from riskapp.review import bodies, correspondence
from riskapp.review.bodies import ReviewDecision, ReviewQuestion
from riskapp.review.models import Decision, Question


class OfBaseline(filters.FilterSet):  # type: ignore[misc]
    baseline = WholeNumberFilter("baseline__pk")


class _Correspondence(ProjectList):
    filterset_class = OfBaseline
    right_to_read = Right.REVIEW

    def get_queryset(self) -> QuerySet[Any]:
        rows = super().get_queryset()
        return rows if getattr(self, "swagger_fake_view", False) else correspondence.seen_by(self.member, rows)


@extend_schema_view(list=extend_schema(summary="List the questions on baselines", responses=ReviewQuestion))
class QuestionViewSet(_Correspondence):
    queryset = correspondence.questions()
    right_to_write = Right.REVIEW

    def present(self, instance: Question) -> ReviewQuestion:
        return correspondence.present_question(instance)

    @extend_schema(summary="Ask about a baseline", request=bodies.NewReviewQuestion, responses={201: ReviewQuestion})
    def create(self, request: Request, project: int) -> Response:
        body = read_body(request, bodies.NewReviewQuestion)
        return respond(self.present(correspondence.ask(user=self.user, project_id=project, **dict(body))), 201)

    @extend_schema(summary="Reply to a question", request=bodies.NewReviewReply, responses={201: ReviewQuestion})
    @action(detail=True, methods=["post"])
    def replies(self, request: Request, project: int, **path: int) -> Response:
        text = read_body(request, bodies.NewReviewReply).text
        question = correspondence.reply(user=self.user, project_id=project, question_id=path["id"], text=text)
        return respond(self.present(question), 201)


@extend_schema_view(list=extend_schema(summary="List the decisions, newest first", responses=ReviewDecision))
class DecisionViewSet(_Correspondence):
    queryset = correspondence.decisions()
    right_to_write = Right.DECIDE

    def present(self, instance: Decision) -> ReviewDecision:
        return correspondence.present_decision(instance)

    @extend_schema(summary="Record a decision", request=bodies.NewReviewDecision, responses={201: ReviewDecision})
    def create(self, request: Request, project: int) -> Response:
        body = read_body(request, bodies.NewReviewDecision)
        return respond(self.present(correspondence.decide(user=self.user, project_id=project, **dict(body))), 201)
