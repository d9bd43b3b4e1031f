from riskapp.api.routes import routes
from riskapp.studies.row_views import row_routes
from riskapp.trees import models

urlpatterns = routes(
    row_routes(models.Parameter, filters=["name", "illustrative"])
    | row_routes(models.Event, filters=["name", "kind", "illustrative"])
    | row_routes(models.Gate, filters=["name", "kind"])
    | row_routes(models.CommonCauseGroup, filters=["name", "model"])
    | row_routes(models.EventTree, filters=["name", "illustrative"])
    | row_routes(models.Mission, filters=["name"])
    | row_routes(models.Route, filters=["name", "role"])
)
