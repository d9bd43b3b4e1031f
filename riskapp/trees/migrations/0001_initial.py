import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="CommonCauseGroup",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("source", models.TextField()),
                ("illustrative", models.BooleanField()),
                ("model", models.CharField(max_length=20)),
                ("members", models.JSONField()),
                ("factors", models.JSONField()),
                ("notes", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(fields=("project", "name"), name="trees_commoncausegroup_name")
                ],
            },
        ),
        migrations.CreateModel(
            name="Event",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("source", models.TextField()),
                ("illustrative", models.BooleanField()),
                ("suggestion", models.JSONField(null=True)),
                ("range_reason", models.TextField()),
                ("kind", models.CharField(max_length=20)),
                ("value", models.JSONField(null=True)),
                ("unit", models.CharField(max_length=20, null=True)),
                ("project_wide", models.BooleanField()),
                ("symbol", models.CharField(max_length=20)),
                ("notes", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="trees_event_name")],
            },
        ),
        migrations.CreateModel(
            name="EventTree",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("source", models.TextField()),
                ("illustrative", models.BooleanField()),
                ("questions", models.JSONField()),
                ("forks", models.JSONField()),
                ("notes", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="trees_eventtree_name")],
            },
        ),
        migrations.CreateModel(
            name="Gate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("kind", models.CharField(max_length=20)),
                ("minimum", models.IntegerField(null=True)),
                ("inputs", models.JSONField()),
                ("notes", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="trees_gate_name")],
            },
        ),
        migrations.CreateModel(
            name="Parameter",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("revision", models.BigIntegerField(default=0)),
                ("name", models.CharField(max_length=200)),
                ("label", models.CharField(max_length=500)),
                ("source", models.TextField()),
                ("illustrative", models.BooleanField()),
                ("suggestion", models.JSONField(null=True)),
                ("range_reason", models.TextField()),
                ("value", models.JSONField()),
                ("unit", models.CharField(max_length=500)),
                ("notes", models.TextField()),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="projects.project"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "constraints": [models.UniqueConstraint(fields=("project", "name"), name="trees_parameter_name")],
            },
        ),
    ]
