from riskapp.api.routes import routes
from riskapp.ground import models
from riskapp.studies.row_views import row_routes

urlpatterns = routes(
    row_routes(models.GroundModel, filters=["name", "illustrative"])
    | row_routes(models.Borehole, filters=["name", "tube"])
    | row_routes(models.Face, filters=["name", "tube"])
)
