from riskapp.alignment import models
from riskapp.api.routes import routes
from riskapp.studies.row_views import row_routes

urlpatterns = routes(
    row_routes(models.Tube, filters=["name"])
    | row_routes(models.Section, filters=["name", "tube"])
    | row_routes(models.SurfaceCategory, filters=["name"])
    | row_routes(models.SurfaceStrip, filters=["tube", "category"], search=["category"])
    | row_routes(models.Override, filters=["section", "input", "illustrative"], search=["section", "input"])
)
