"""Ground models, boreholes and the positions of the face."""
