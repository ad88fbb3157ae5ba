// What OGRE needs before a Frustum can be made.
#pragma once

#include <OgreDefaultHardwareBufferManager.h>
#include <OgreFrustum.h>
#include <OgreLogManager.h>
#include <OgreMaterialManager.h>
#include <OgreRoot.h>
#include <OgreSphere.h>

/// An engine that has no render system, and that reads and writes no file.
struct OgreEngine {
  struct SilentLog : Ogre::LogManager {
    SilentLog() { createLog("", true, false, true); }
  };

  OgreEngine() { Ogre::MaterialManager::getSingleton().initialise(); }

  SilentLog log;
  Ogre::DefaultHardwareBufferManager buffers;
  Ogre::Root root{"", "", ""};
};
