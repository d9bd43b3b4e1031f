from django.urls import include, path, re_path
from drf_spectacular.views import SpectacularJSONAPIView, SpectacularSwaggerView

from riskapp.site import views

_APPS = (
    "accounts",
    "projects",
    "studies",
    "alignment",
    "ground",
    "trees",
    "tables",
    "register",
    "cycle",
    "estimates",
    "experience",
    "fmeca",
    "library",
    "matrices",
    "measures",
    "face",
    "runs",
    "pictures",
    "review",
    "spreadsheets",
    "figures",
    "comments",
    "attachments",
    "presence",
    "notifications",
)

urlpatterns = [
    path("healthz", views.health),
    path("api/v1/schema/", SpectacularJSONAPIView.as_view(authentication_classes=[]), name="schema"),
    path("api/v1/docs/", SpectacularSwaggerView.as_view(authentication_classes=[], title="Tunnel Risk API")),
    *(path("api/v1/", include(f"riskapp.{app}.urls")) for app in _APPS),
    re_path(r"^(?!api/|assets/|static/)", views.frontend),
]

handler400 = "riskapp.api.errors.bad_request"
handler404 = "riskapp.api.errors.not_found"
handler500 = "riskapp.api.errors.server_error"
