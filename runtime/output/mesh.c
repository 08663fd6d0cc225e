/* Solids as binary STL and binary glTF. Each walks the surface once to count it and again to write
 * it, so a mesh needs no memory of its own. */
#include "derive/generator.h"
#include "derive/results.h"
#include "output/json.h"

#include <string.h>

enum { GLB_VERTEX_BYTES = 20, GLB_FRAME_BYTES = 28, GLB_MOST_JSON_BYTES = 8192 };

typedef struct mesh_part {
    uint64_t facets;
    float low[3], high[3];
} mesh_part;

typedef struct mesh_writer {
    bcsg_writer writer;
    mesh_part parts[2]; /* the opaque, and the rest */
    size_t part;        /* that is being written */
    uint16_t linear[256];
} mesh_writer;

static void put_little_endian(bcsg_writer *writer, uint32_t number, size_t length)
{
    char *out = bcsg_writer_room(writer, length);
    for (size_t i = 0; i < length; i++)
        out[i] = (char)(number >> 8 * i & 255);
    bcsg_put_up_to(writer, out + length);
}

static void put_mesh_point(bcsg_writer *writer, const double point[3])
{
    for (size_t i = 0; i < 3; i++) {
        const float single = (float)point[i];
        uint32_t bits;
        memcpy(&bits, &single, sizeof bits);
        put_little_endian(writer, bits, 4);
    }
}

static size_t part_of_facet(const bcsg_facet *facet)
{
    return (facet->fill & 255) < 255;
}

static bool count_facet(void *context, const bcsg_facet *facet)
{
    mesh_part *part = &((mesh_writer *)context)->parts[part_of_facet(facet)];
    for (size_t i = 0; i < 9; i++) {
        const float at = (float)facet->corners[i / 3][i % 3];
        const bool is_first = part->facets == 0 && i < 3;
        part->low[i % 3] = is_first || at < part->low[i % 3] ? at : part->low[i % 3];
        part->high[i % 3] = is_first || at > part->high[i % 3] ? at : part->high[i % 3];
    }
    part->facets++;
    return true;
}

static bcsg_status open_mesh(bcsg_generator *g, mesh_writer *mesh, bool sees_through,
                             uint64_t most_facets)
{
    const bcsg_space *space = g->grammar->space;
    if (!g->grammar->each_facet)
        return bcsg_complain(g, BCSG_INVALID, "a form in the %s space is no solid", space->name);
    memset(mesh->parts, 0, sizeof mesh->parts);
    const bcsg_status status = g->grammar->each_facet(g, sees_through, count_facet, mesh);
    if (mesh->parts[0].facets + mesh->parts[1].facets > most_facets)
        return bcsg_complain(g, BCSG_LIMIT,
                             "the surface has more triangles than this format can hold");
    return status;
}

/* ---- STL ---- */

static bool put_stl_facet(void *context, const bcsg_facet *facet)
{
    bcsg_writer *writer = context;
    put_mesh_point(writer, facet->normal);
    for (size_t i = 0; i < 3; i++)
        put_mesh_point(writer, facet->corners[i]);
    put_little_endian(writer, 0, 2);
    return !writer->failed;
}

bcsg_status bcsg_write_stl(bcsg_generator *generator, bcsg_sink *sink, void *context)
{
    enum { HEADER_BYTES = 80 };
    mesh_writer mesh;
    bcsg_writer *writer = &mesh.writer;
    const bcsg_status status = open_mesh(generator, &mesh, false, UINT32_MAX);
    if (status != BCSG_OK)
        return status;
    bcsg_writer_open(writer, sink, context);
    bcsg_put(writer, "bcsg, seed ");
    bcsg_put_unsigned(writer, generator->seed);
    while (writer->length < HEADER_BYTES)
        bcsg_put_bytes(writer, "", 1);
    put_little_endian(writer, (uint32_t)(mesh.parts[0].facets + mesh.parts[1].facets), 4);
    return bcsg_finish_writing(
        generator, writer, generator->grammar->each_facet(generator, false, put_stl_facet, writer));
}

/* ---- glTF ---- */

static bool put_glb_facet(void *context, const bcsg_facet *facet)
{
    mesh_writer *mesh = context;
    for (size_t i = 0; i < 3 && part_of_facet(facet) == mesh->part; i++) {
        put_mesh_point(&mesh->writer, facet->corners[i]);
        for (unsigned shift = 24; shift > 0; shift -= 8)
            put_little_endian(&mesh->writer, mesh->linear[facet->fill >> shift & 255], 2);
        put_little_endian(&mesh->writer, (facet->fill & 255) * 257, 2);
    }
    return !mesh->writer.failed;
}

static void put_glb_member(bcsg_writer *json, const char *before, uint64_t number)
{
    bcsg_put(json, before);
    bcsg_put_unsigned(json, number);
}

static void put_glb_accessors(bcsg_writer *json, const mesh_part *part, uint64_t offset)
{
    put_glb_member(
        json, "{\"bufferView\":0,\"componentType\":5126,\"type\":\"VEC3\",\"byteOffset\":", offset);
    put_glb_member(json, ",\"count\":", 3 * part->facets);
    bcsg_put(json, ",\"min\":");
    bcsg_put_json_numbers(json, (const double[]){part->low[0], part->low[1], part->low[2]}, 3);
    bcsg_put(json, ",\"max\":");
    bcsg_put_json_numbers(json, (const double[]){part->high[0], part->high[1], part->high[2]}, 3);
    put_glb_member(json,
                   "},{\"bufferView\":0,\"componentType\":5123,\"normalized\":true,\"type\":"
                   "\"VEC4\",\"byteOffset\":",
                   offset + 12);
    put_glb_member(json, ",\"count\":", 3 * part->facets);
    bcsg_put(json, "}");
}

/* With no normals, a viewer shades each triangle flat. */
static void put_glb_json(const bcsg_generator *g, const mesh_writer *mesh, uint64_t bytes,
                         bcsg_writer *json)
{
    put_glb_member(json,
                   "{\"asset\":{\"version\":\"2.0\",\"generator\":\"bcsg\",\"extras\":{\"seed\":\"",
                   g->seed);
    bcsg_put(json, "\"}},\"scene\":0,\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"name\":");
    bcsg_put_json_string(json, g->grammar->name);
    bcsg_put(json, bytes ? ",\"mesh\":0}],\"meshes\":[{\"primitives\":[" : "}]}");
    if (bytes == 0)
        return;
    for (size_t i = 0, written = 0; i < 2; i++) {
        if (mesh->parts[i].facets == 0)
            continue;
        put_glb_member(json, written ? ",{\"material\":" : "{\"material\":", i);
        put_glb_member(json, ",\"attributes\":{\"POSITION\":", 2 * written);
        put_glb_member(json, ",\"COLOR_0\":", 2 * written + 1);
        bcsg_put(json, "}}");
        written++;
    }
    bcsg_put(json, "]}],\"materials\":[{\"pbrMetallicRoughness\":{\"metallicFactor\":0}},"
                   "{\"pbrMetallicRoughness\":{\"metallicFactor\":0},\"alphaMode\":\"BLEND\"}],"
                   "\"accessors\":[");
    if (mesh->parts[0].facets > 0)
        put_glb_accessors(json, &mesh->parts[0], 0);
    if (mesh->parts[1].facets > 0) {
        bcsg_put(json, mesh->parts[0].facets > 0 ? "," : "");
        put_glb_accessors(json, &mesh->parts[1], mesh->parts[0].facets * 3 * GLB_VERTEX_BYTES);
    }
    put_glb_member(
        json, "],\"bufferViews\":[{\"buffer\":0,\"target\":34962,\"byteStride\":20,\"byteLength\":",
        bytes);
    put_glb_member(json, "}],\"buffers\":[{\"byteLength\":", bytes);
    bcsg_put(json, "}]}");
}

static bool count_glb_bytes(void *context, const char *bytes, size_t length)
{
    (void)bytes;
    *(size_t *)context += length;
    return true;
}

bcsg_status bcsg_write_glb(bcsg_generator *generator, bcsg_sink *sink, void *context)
{
    mesh_writer mesh;
    bcsg_writer *writer = &mesh.writer;
    bcsg_status status = open_mesh(generator, &mesh, true,
                                   (UINT32_MAX - GLB_MOST_JSON_BYTES) / (3 * GLB_VERTEX_BYTES));
    if (status != BCSG_OK)
        return status;
    /* glTF's colours are in linear light. */
    for (size_t i = 0; i < 256; i++) {
        const double share = (double)i / 255;
        mesh.linear[i] = (uint16_t)(65535 * (share <= 0.04045 ? share / 12.92
                                                              : pow((share + 0.055) / 1.055, 2.4)) +
                                    0.5);
    }
    const uint32_t bytes =
        (uint32_t)(mesh.parts[0].facets + mesh.parts[1].facets) * 3 * GLB_VERTEX_BYTES;
    size_t length = 0;
    bcsg_writer_open(writer, count_glb_bytes, &length);
    put_glb_json(generator, &mesh, bytes, writer);
    bcsg_writer_close(writer);
    const uint32_t padded = (uint32_t)(length + 3) / 4 * 4;
    bcsg_writer_open(writer, sink, context);
    bcsg_put(writer, "glTF");
    put_little_endian(writer, 2, 4);
    put_little_endian(writer, GLB_FRAME_BYTES + padded + bytes - (bytes ? 0 : 8), 4);
    put_little_endian(writer, padded, 4);
    bcsg_put(writer, "JSON");
    put_glb_json(generator, &mesh, bytes, writer);
    bcsg_put_bytes(writer, "   ", padded - length);
    if (bytes > 0) {
        put_little_endian(writer, bytes, 4);
        bcsg_put_bytes(writer, "BIN", 4);
    }
    for (mesh.part = 0; mesh.part < 2 && status == BCSG_OK; mesh.part++)
        if (mesh.parts[mesh.part].facets > 0)
            status = generator->grammar->each_facet(generator, true, put_glb_facet, &mesh);
    return bcsg_finish_writing(generator, writer, status);
}
