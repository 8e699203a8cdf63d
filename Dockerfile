FROM python:3.11-slim

COPY . /src
RUN pip install --no-cache-dir --constraint /src/constraints.txt '/src[dask,geometry]' \
    && useradd --create-home --uid 1000 tccs

USER tccs
WORKDIR /data
ENTRYPOINT ["tccs-rdf"]
CMD ["--help"]
