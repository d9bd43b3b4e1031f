from riskapp.api.routes import IN_PROJECT, routes
from riskapp.projects import views

urlpatterns = routes({f"{IN_PROJECT}members": views.MemberViewSet, f"{IN_PROJECT}changes": views.ChangeViewSet})
