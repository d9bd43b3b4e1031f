from django.urls import path

from riskapp.api.routes import IN_PROJECT
from riskapp.pictures import views

urlpatterns = [
    path(f"{IN_PROJECT}pictures/fault-tree/", views.FaultTreePictureView.as_view()),
    path(f"{IN_PROJECT}pictures/event-tree/", views.EventTreePictureView.as_view()),
]
