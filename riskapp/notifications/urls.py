from django.urls import path

from riskapp.api.routes import routes
from riskapp.notifications import views

urlpatterns = [
    *routes({"notifications": views.NotificationViewSet}),
    path("notifications/settings/", views.SettingsView.as_view()),
]
