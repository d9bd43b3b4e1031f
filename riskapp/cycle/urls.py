from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.cycle import models, views
from riskapp.studies.row_views import row_routes

_actions = row_routes(models.Action, filters=[])
_actions[f"{IN_PROJECT}actions"].filterset_class = views.ActionFilter

urlpatterns = [
    *routes(_actions),
    *routes(row_routes(models.Trigger, filters=["name", "risk"])),
    *routes({f"{IN_PROJECT}flags": views.FlagViewSet}),
    path(f"{IN_PROJECT}occurrences/", views.OccurrencesView.as_view()),
    path("my-work/", views.WorkView.as_view()),
]
