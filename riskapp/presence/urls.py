from django.urls import path

from riskapp.api.routes import IN_PROJECT
from riskapp.presence import views

urlpatterns = [path(f"{IN_PROJECT}presence/", views.PresenceView.as_view())]
