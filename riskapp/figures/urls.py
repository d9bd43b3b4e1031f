from django.urls import path

from riskapp.api.routes import IN_PROJECT
from riskapp.figures import views

urlpatterns = [
    path(f"{IN_PROJECT}figures/fault-tree/", views.FaultTreeView.as_view()),
    path(f"{IN_PROJECT}figures/event-tree/", views.EventTreeView.as_view()),
    path(f"{IN_PROJECT}figures/quantity/", views.QuantityView.as_view()),
    path(f"{IN_PROJECT}figures/ground-model/", views.GroundView.as_view()),
    path(f"{IN_PROJECT}figures/mission/", views.MissionView.as_view()),
    path(f"{IN_PROJECT}figures/operation/", views.OperationView.as_view()),
]
