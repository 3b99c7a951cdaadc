#ifdef _WIN32
#include <windows.h>
// These need the one above.
#include <ole2.h>
#include <shlobj.h>

#include "plugin/system/file_drag.hpp"

namespace mimikopi::plugin {
namespace {

// It lives on the stack for as long as the drag, so it counts no references.
class DropSource final : public IDropSource {
 public:
  HRESULT STDMETHODCALLTYPE QueryInterface(REFIID id, void** object) override {
    *object = id == IID_IUnknown || id == IID_IDropSource ? this : nullptr;
    return *object != nullptr ? S_OK : E_NOINTERFACE;
  }
  ULONG STDMETHODCALLTYPE AddRef() override { return 1; }
  ULONG STDMETHODCALLTYPE Release() override { return 1; }
  HRESULT STDMETHODCALLTYPE QueryContinueDrag(BOOL is_escaped, DWORD keys) override {
    if (is_escaped) return DRAGDROP_S_CANCEL;
    return (keys & MK_LBUTTON) != 0 ? S_OK : DRAGDROP_S_DROP;
  }
  HRESULT STDMETHODCALLTYPE GiveFeedback(DWORD /*effect*/) override {
    return DRAGDROP_S_USEDEFAULTCURSORS;
  }
};

}  // namespace

FileDrag::FileDrag(const std::filesystem::path& file) {
  if (FAILED(OleInitialize(nullptr))) return;
  IShellItem* item = nullptr;
  IDataObject* data = nullptr;
  if (SUCCEEDED(SHCreateItemFromParsingName(file.c_str(), nullptr, IID_PPV_ARGS(&item)))) {
    if (SUCCEEDED(item->BindToHandler(nullptr, BHID_DataObject, IID_PPV_ARGS(&data)))) {
      DropSource source;
      DWORD effect = DROPEFFECT_NONE;
      DoDragDrop(data, &source, DROPEFFECT_COPY, &effect);
      data->Release();
    }
    item->Release();
  }
  OleUninitialize();
}

}  // namespace mimikopi::plugin
#endif
