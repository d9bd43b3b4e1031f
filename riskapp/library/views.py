"""Libraries, their entries and their proposals, outside any project."""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from riskapp.accounts.authentication import signed_in
from riskapp.accounts.models import User
from riskapp.api.bodies import ListViewSet, download, read_body, respond
from riskapp.api.errors import invalid
from riskapp.api.filters import WholeNumberFilter
from riskapp.api.parsers import JsonParser, refuse_large_body
from riskapp.formats.files import File
from riskapp.formats.libraries import Fragment, LibraryFile, Tags, parse_library, read_library, write_library
from riskapp.library import bodies, files, publishing, services
from riskapp.library.models import Entry, Library, Proposal, Version
from riskapp.pictures.bodies import EventTreePictureQuery, FaultTreePictureQuery
from riskapp.pictures.drawing.sheets import TitleBlock
from riskapp.pictures.services import drawn
from riskapp.pictures.views import PICTURE, PictureView, query_parameters

_UPLOAD = {"type": "object", "properties": {"file": {"type": "string", "format": "binary"}}, "required": ["file"]}
_FILE = {"application/json": LibraryFile, "multipart/form-data": _UPLOAD}
_MOST_WORDS = 20


class _SignedIn(APIView):
    permission_classes = [IsAuthenticated]

    @property
    def user(self) -> User:
        return signed_in(self.request)


def _file_in(request: Request) -> LibraryFile:
    refuse_large_body(request)
    if not request.content_type.startswith("multipart/"):
        return parse_library(request.data)
    if len(uploads := request.FILES.getlist("file")) != 1:
        raise invalid("Send one file in the field “file”.", field="file")
    return read_library(File(uploads[0].name or "The file", uploads[0].read()))


@extend_schema_view(list=extend_schema(summary="List the libraries that you can see", responses=bodies.Library))
class LibraryViewSet(_SignedIn, ListViewSet):
    queryset = Library.objects.none()
    filter_backends = []

    def get_queryset(self) -> QuerySet[Library]:
        return Library.objects.seen_by(self.user).prefetch_related("maintainers", "people", "projects").order_by("pk")

    def present(self, instance: Library) -> bodies.Library:
        return bodies.Library.of(instance, self.user)

    @extend_schema(summary="Make a private library", request=bodies.NewLibrary, responses={201: bodies.Library})
    def create(self, request: Request) -> Response:
        library = services.create_library(user=self.user, **dict(read_body(request, bodies.NewLibrary)))
        return respond(self.present(library), 201)

    @extend_schema(summary="Read a library", responses=bodies.Library)
    def retrieve(self, request: Request, **path: int) -> Response:
        return respond(self.present(self.get_object()))

    @extend_schema(summary="Change or share a library", request=bodies.LibraryPatch, responses=bodies.Library)
    def partial_update(self, request: Request, **path: int) -> Response:
        patch = read_body(request, bodies.LibraryPatch)
        return respond(self.present(services.change_library(user=self.user, library_id=path["id"], patch=patch)))

    @extend_schema(summary="Delete a library from which no project has taken", responses={204: None})
    def destroy(self, request: Request, **path: int) -> Response:
        services.delete_library(user=self.user, library_id=path["id"])
        return Response(status=204)

    @extend_schema(summary="Make a private library from a file", request=_FILE, responses={201: bodies.Library})
    @action(detail=False, methods=["post"], url_path="import", parser_classes=[JsonParser, MultiPartParser])
    def from_file(self, request: Request) -> Response:
        return respond(self.present(files.import_library(user=self.user, file=_file_in(request))), 201)

    @extend_schema(summary="Export a library as one file", responses=LibraryFile)
    @action(detail=True, parser_classes=[JsonParser, MultiPartParser])
    def file(self, request: Request, **path: int) -> HttpResponse:
        library = self.get_object()
        return download(write_library(files.as_file(library)), name=f"{library.name} library", suffix=".json")

    @extend_schema(summary="Add a file's new entries and versions", request=_FILE, responses=bodies.Library)
    @file.mapping.post
    def add_from_file(self, request: Request, **path: int) -> Response:
        library = self.get_object()
        return respond(
            self.present(files.update_from_file(user=self.user, library_id=library.pk, file=_file_in(request)))
        )


class EntryFilter(filters.FilterSet):  # type: ignore[misc]
    library = WholeNumberFilter("library__pk")
    kind = filters.CharFilter()
    retired = filters.BooleanFilter()
    search = filters.CharFilter(method="with_words", help_text="Words of the entry, its tags or its items' labels.")
    failure_type = filters.CharFilter(method="tagged")
    method = filters.CharFilter(method="tagged")
    ground = filters.CharFilter(method="tagged")

    def with_words(self, entries: QuerySet[Entry], name: str, text: str) -> QuerySet[Entry]:
        for word in text.casefold().split()[:_MOST_WORDS]:
            entries = entries.filter(words__contains=word)
        return entries

    def tagged(self, entries: QuerySet[Entry], name: str, tag: str) -> QuerySet[Entry]:
        # Sifted here, since SQLite cannot look into a JSON list.
        found = [
            pk for pk, tags in entries.values_list("pk", "tags") if tag.casefold() in map(str.casefold, tags[name])
        ]
        return entries.filter(pk__among=found)


class TagsInUse(Tags):
    """The tags of the entries that you can see."""

    failure_type: tuple[str, ...]
    method: tuple[str, ...]
    ground: tuple[str, ...]


@extend_schema_view(list=extend_schema(summary="Browse and search the libraries' entries", responses=bodies.Entry))
class EntryViewSet(_SignedIn, ListViewSet):
    queryset = Entry.objects.none()
    filterset_class = EntryFilter

    def get_queryset(self) -> QuerySet[Entry]:
        return services.entries_for(self.user).defer("words").order_by("library_id", "pk")

    def present(self, instance: Entry) -> bodies.Entry:
        return bodies.Entry.of(instance)

    @extend_schema(summary="Read an entry", responses=bodies.Entry)
    def retrieve(self, request: Request, **path: int) -> Response:
        return respond(self.present(self.get_object()))

    @extend_schema(summary="Describe, tag or retire an entry", request=bodies.EntryPatch, responses=bodies.Entry)
    def partial_update(self, request: Request, **path: int) -> Response:
        patch = read_body(request, bodies.EntryPatch)
        return respond(self.present(services.change_entry(user=self.user, entry_id=path["id"], patch=patch)))

    @extend_schema(summary="List the tags that are in use", responses=TagsInUse)
    @action(detail=False)
    def tags(self, request: Request) -> Response:
        used = list(self.get_queryset().filter(retired=False).values_list("tags", flat=True))
        found = {name: {tag.casefold(): tag for tags in used for tag in tags[name]} for name in Tags.model_fields}
        return respond(TagsInUse(**{name: tuple(own[key] for key in sorted(own)) for name, own in found.items()}))


@extend_schema_view(
    list=extend_schema(summary="List an entry's versions, newest first", responses=bodies.ListedVersion)
)
class VersionViewSet(_SignedIn, ListViewSet):
    queryset = Version.objects.none()
    filter_backends = []
    lookup_url_kwarg = lookup_field = "number"

    def get_queryset(self) -> QuerySet[Version]:
        entry = get_object_or_404(services.entries_for(self.user), pk=self.kwargs["entry"])
        return entry.versions.select_related("published_by").defer("content").order_by("-number")

    def present(self, instance: Version) -> bodies.ListedVersion:
        return bodies.ListedVersion.of(instance)

    @extend_schema(summary="Read a version", responses=bodies.Version)
    def retrieve(self, request: Request, entry: int, number: int) -> Response:
        version = self.get_object()
        fragment, earlier = version.fragment(), self.get_queryset().filter(number__lt=number).first()
        return respond(
            bodies.Version.of(version, fragment=fragment, differences=bodies.changes_from(earlier, fragment))
        )


class ProposalFilter(filters.FilterSet):  # type: ignore[misc]
    library = WholeNumberFilter("library__pk")
    state = filters.ChoiceFilter(choices=Proposal.State.choices)


@extend_schema_view(
    list=extend_schema(summary="List your proposals, and those that you decide", responses=bodies.ListedProposal)
)
class ProposalViewSet(_SignedIn, ListViewSet):
    queryset = Proposal.objects.none()
    filterset_class = ProposalFilter

    def get_queryset(self) -> QuerySet[Proposal]:
        return publishing.proposals_for(self.user).defer("content").order_by("-pk")

    def present(self, instance: Proposal) -> bodies.ListedProposal:
        return bodies.ListedProposal.of(instance)

    def whole(self, proposal: Proposal) -> Response:
        entry, fragment = proposal.entry, proposal.fragment()
        number = entry.latest if entry and proposal.state == Proposal.State.OPEN else proposal.follows
        earlier = entry.versions.filter(number=number).first() if entry else None
        more = {"fragment": fragment, "compared_with": number, "differences": bodies.changes_from(earlier, fragment)}
        return respond(bodies.Proposal.of(proposal, can_decide=proposal.library.is_maintained_by(self.user), **more))

    @extend_schema(summary="Read a proposal", responses=bodies.Proposal)
    def retrieve(self, request: Request, **path: int) -> Response:
        return self.whole(self.get_object())

    @extend_schema(summary="Accept, decline or withdraw a proposal", request=bodies.Decision, responses=bodies.Proposal)
    @action(detail=True, methods=["post"])
    def decision(self, request: Request, **path: int) -> Response:
        decision = read_body(request, bodies.Decision)
        return self.whole(publishing.decide(user=self.user, proposal_id=path["id"], decision=decision))


class _TreePictureView(_SignedIn, PictureView):
    def picture(self, fragment: Fragment, block: TitleBlock, title: str) -> HttpResponse:
        query = self.query(bodies.TreePictureQuery)
        paper: dict[str, Any] = {"type": query.type, "paper": query.paper}
        asked: FaultTreePictureQuery | EventTreePictureQuery
        if query.tree == "fault_tree" and fragment.top:
            asked = FaultTreePictureQuery(top=fragment.top, **paper)
        elif query.tree == "event_tree" and fragment.event_tree:
            asked = EventTreePictureQuery(event_tree=fragment.event_tree, **paper)
        else:
            raise Http404
        study = fragment.study().model_copy(update={"name": block.project})
        return self.file(drawn(study, block, asked, user=self.user), query, title, query.tree.replace("_", " "))


class VersionPictureView(_TreePictureView):
    @extend_schema(summary="Draw a version", parameters=query_parameters(bodies.TreePictureQuery), responses=PICTURE)
    def get(self, request: Request, entry: int, number: int) -> HttpResponse:
        version = services.version_for(self.user, entry, number)
        day = version.published_on or timezone.localdate()
        block = TitleBlock(version.entry.library.name, number, day, captions=("Library", "Version"))
        return self.picture(version.fragment(), block, str(version.entry))


class ProposalPictureView(_TreePictureView):
    @extend_schema(summary="Draw a proposal", parameters=query_parameters(bodies.TreePictureQuery), responses=PICTURE)
    def get(self, request: Request, **path: int) -> HttpResponse:
        proposal = get_object_or_404(publishing.proposals_for(self.user), pk=path["id"])
        day = timezone.localdate(proposal.proposed_at)
        block = TitleBlock(proposal.library.name, proposal.pk, day, captions=("Library", "Proposal"))
        return self.picture(proposal.fragment(), block, str(proposal))
