from riskapp.api.routes import IN_PROJECT, routes
from riskapp.comments import views

urlpatterns = routes({f"{IN_PROJECT}threads": views.ThreadViewSet})
