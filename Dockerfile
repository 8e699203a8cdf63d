FROM python:3.11-slim

COPY . /src
# The first job prepares the model and the shapes in this folder, where any user of the image finds them.
ENV XDG_CACHE_HOME=/var/cache
RUN pip install --no-cache-dir --constraint /src/constraints.txt '/src[dask,geometry]' \
    && tccs-rdf rules > /dev/null \
    && useradd --create-home --uid 1000 tccs

USER tccs
WORKDIR /data
ENTRYPOINT ["tccs-rdf"]
CMD ["--help"]
