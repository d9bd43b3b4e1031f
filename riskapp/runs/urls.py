from riskapp.api.routes import IN_PROJECT, routes
from riskapp.runs.views import RunViewSet

urlpatterns = routes({f"{IN_PROJECT}runs": RunViewSet})
