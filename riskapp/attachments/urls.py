from riskapp.api.routes import IN_PROJECT, routes
from riskapp.attachments import views

urlpatterns = routes({f"{IN_PROJECT}attachments": views.AttachmentViewSet})
