/* A scene is a few calls in an order that chance would seldom find, with random arguments. */
#ifndef VTP_REGRESSION_SCENE_H
#define VTP_REGRESSION_SCENE_H

#include "regression/author.h"

struct vtp_scene {
    const char *name;
    const char *function; /* it is played in programs that use this function's group; may be NULL */
    const char *steps;    /* scenes.c explains them */
};

extern const struct vtp_scene vtp_scenes[];
extern const size_t vtp_scene_count;

/* Adds a scene's lines to the program. */
void vtp_scene_play(struct vtp_author *author, const char *name);
/* Whether a step of that name exists: a scene, or one that scene.c writes itself. */
bool vtp_scene_exists(const char *name);

#endif
