from django.urls import path

from riskapp.accounts import views
from riskapp.api.routes import routes

urlpatterns = [
    path("session/", views.SessionView.as_view()),
    path("first-account/", views.FirstAccountView.as_view()),
    path("password/", views.PasswordView.as_view()),
    *routes({"accounts": views.AccountViewSet, "tokens": views.TokenViewSet}),
]
