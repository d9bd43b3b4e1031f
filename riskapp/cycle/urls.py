from riskapp.api.routes import routes
from riskapp.cycle import models
from riskapp.studies.row_views import row_routes

urlpatterns = [
    *routes(row_routes(models.Action, filters=["name", "risk", "owner", "status"])),
    *routes(row_routes(models.Trigger, filters=["name", "risk"])),
]
