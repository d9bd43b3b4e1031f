from django.urls import path

from riskapp.api.routes import IN_PROJECT, routes
from riskapp.estimates import views

_ROUND = f"{IN_PROJECT}rounds/<int:id>/"

urlpatterns = [
    *routes(
        {
            f"{IN_PROJECT}rounds": views.RoundViewSet,
            f"{IN_PROJECT}adopted-pools": views.AdoptionViewSet,
            f"{IN_PROJECT}questionnaires": views.QuestionnaireViewSet,
        }
    ),
    path(f"{_ROUND}questions/", views.QuestionsView.as_view()),
    path(f"{_ROUND}questions/<int:question>/", views.QuestionView.as_view()),
    path(f"{_ROUND}experts/", views.ExpertsView.as_view()),
    path(f"{_ROUND}experts/<int:expert>/", views.ExpertView.as_view()),
    path(f"{_ROUND}experts/<int:expert>/invitation/", views.LinkView.as_view()),
    path(f"{IN_PROJECT}questionnaires/<int:id>/answers/<int:question>/", views.AnswerView.as_view()),
]
