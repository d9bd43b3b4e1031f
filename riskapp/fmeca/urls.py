from riskapp.api.routes import routes
from riskapp.fmeca import models
from riskapp.studies.row_views import row_routes

urlpatterns = [
    *routes(row_routes(models.Element, filters=["name", "parent"])),
    *routes(row_routes(models.FailureMode, filters=["name", "element", "risk", "event"])),
]
