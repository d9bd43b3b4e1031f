from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.review import correspondence_views, views

urlpatterns = [
    *routes(
        {
            f"{IN_PROJECT}baselines": views.BaselineViewSet,
            f"{IN_PROJECT}review-questions": correspondence_views.QuestionViewSet,
            f"{IN_PROJECT}decisions": correspondence_views.DecisionViewSet,
        }
    ),
    path("portfolio/", views.PortfolioView.as_view()),
]
